package dev.ripen.traces.internal.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ripen.traces.internal.RandomStreams;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DistributionTest {
    /** Each distribution with its textbook mean and second moment. */
    static Stream<Arguments> distributions() {
        return Stream.of(
                Arguments.of(new Exponential(2), 2, 8),
                Arguments.of(new Constant(3), 3, 9),
                Arguments.of(new Uniform(1, 3), 2, 13 / 3.0),
                Arguments.of(Lognormal.withMean(2, 1), 2, 4 * Math.E),
                Arguments.of(Weibull.withMean(0.5, 2), 2, 24),
                Arguments.of(Mixture.hyperexponential(2, 3), 2, 40),
                Arguments.of(Pareto.withMean(3, 1.5), 1.5, 3),
                Arguments.of(new Pareto(1, 1, 100), Math.log(100) / 0.99, 100),
                Arguments.of(new Mixture(List.of(3.0, 1.0), List.of(new Constant(0), new Constant(8))), 2, 16));
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void formulasAndIntegralsGiveTheMoments(Distribution distribution, double mean, double second) {
        assertThat(distribution.mean()).isCloseTo(mean, withinPercentage(1e-9));
        assertThat(distribution.secondMoment()).isCloseTo(second, withinPercentage(1e-9));
        assertThat(distribution.expect(x -> x * x)).isCloseTo(second, withinPercentage(1e-4));
        assertThat(distribution.truncatedMoment(1, 2.5))
                .isCloseTo(distribution.expect(x -> x, -1, 2.5) + 2.5 * distribution.survival(2.5), within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void samplesFollowTheDistribution(Distribution distribution, double mean, double second) {
        int n = 400_000;
        double[] values = DoubleStream.generate(distribution.sampler(RandomStreams.of(1, "test")))
                .limit(n)
                .toArray();
        assertThat(Arrays.stream(values).average().orElseThrow())
                .isCloseTo(mean, within(4 * Math.sqrt((second - mean * mean) / n)));
        assertThat(Arrays.stream(values).filter(x -> x > 2.5).count() / (double) n)
                .isCloseTo(distribution.survival(2.5), within(2 / Math.sqrt(n)));
    }

    @Test
    void theBoundedParetoOfRaiEtAlHasTheCorrectedMean() {
        assertThat(new Pareto(0.92, 1, 1e4).mean()).isCloseTo(12.53, within(0.005));
    }

    @Test
    void aHeavyTailHasNoSecondMoment() {
        assertThat(Pareto.withMean(1.2, 12).min()).isCloseTo(2, within(1e-12));
        assertThat(Pareto.withMean(1.2, 12).secondMoment()).isInfinite();
        assertThat(Pareto.withMean(2, 1).secondMoment()).isInfinite();
    }
}
