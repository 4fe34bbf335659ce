package dev.ripen.analysis.internal.tune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.analysis.internal.Fixtures;
import dev.ripen.analysis.internal.metric.MetricParser;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.policies.PolicySpec;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two equal classes at load 0.8 wait 4 on average. Cobham gives 4/3 and 20/3 at the extremes, and preemption 2/3 and 22/3. */
class AchievableRegionTest {
    private static final ClassMix TWO = Fixtures.mix(new Exponential(1), new Exponential(1));

    private static Optional<TuningReport.Proof> refute(QueueScenario queue, String targets) {
        return AchievableRegion.of(AnalyticEvaluator.of(queue, List.of()).orElseThrow(), queue.policy())
                .flatMap(region -> region.refute(
                        Arrays.stream(targets.split(";"))
                                .map(text -> MetricParser.target(text, queue.classes()))
                                .toList(),
                        0));
    }

    private static QueueScenario open(ClassMix mix, boolean preemptive) {
        return Fixtures.open(mix, 0.8, 1, PolicySpec.of("additive").with("preemptive", preemptive));
    }

    @ParameterizedTest
    @CsvSource({
        "false, wait.mean(c1) / wait.mean(c2) = 5.01, 5",
        "false, wait.mean(c1) / wait.mean(c2) <= 0.1, 0.2",
        "false, wait.mean(c1) - wait.mean(c2) >= 6, 5.333333",
        "false, response.mean(c2) <= 2, 2.333333",
        "false, wait.mean(*) <= 3, 4",
        "true, wait.mean(c1) / wait.mean(c2) = 12, 11",
        "true, wait.mean(c2) <= 0.5, 0.666667"
    })
    void anImpossibleTargetGetsItsLimit(boolean preemptive, String target, double limit) {
        assertThat(refute(open(TWO, preemptive), target).orElseThrow().limits().values())
                .singleElement()
                .satisfies(found -> assertThat(found).isCloseTo(limit, within(1e-4)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wait.mean(c1) / wait.mean(c2) = 4.99",
                "wait.mean(c1) <= 5;wait.mean(c2) <= 3.01",
                "wait.p99(c1) <= 0.001"
            })
    void nothingElseIsCalledImpossible(String targets) {
        assertThat(refute(open(TWO, false), targets)).isEmpty();
    }

    @Test
    void targetsCanBeImpossibleOnlyTogether() {
        assertThat(refute(open(TWO, false), "wait.mean(c1) <= 5;wait.mean(c2) <= 2.99")
                        .orElseThrow()
                        .reason())
                .contains("not together");
        // The best two of four classes cannot average less than 0.8 / (1 - 0.4).
        assertThat(refute(open(Fixtures.FOUR, false), "wait.mean(c1) <= 1.3;wait.mean(c2) <= 1.3"))
                .isPresent();
        assertThat(refute(open(Fixtures.FOUR, false), "wait.mean(c1) <= 1.4;wait.mean(c2) <= 1.4"))
                .isEmpty();
    }

    @Test
    void aClosedSystemIsBoundByLittlesDistribution() {
        QueueScenario closed = Fixtures.closed(TWO, 100, PolicySpec.of("proportional"));
        assertThat(refute(closed, "wait.mean(c1) <= 99;wait.mean(c2) <= 99")
                        .orElseThrow()
                        .reason())
                .contains("Little");
        assertThat(refute(closed, "wait.mean(c1) <= 190;wait.mean(c2) <= 11")).isEmpty();
    }

    @Test
    void preemptionOfOtherDistributionsProvesNothing() {
        assertThat(refute(open(Fixtures.mix(new Constant(1), new Exponential(1)), true), "wait.mean(*) <= 0.01"))
                .isEmpty();
    }
}
