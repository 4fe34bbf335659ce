package dev.ripen.analysis.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ripen.analysis.internal.Fixtures;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.PolicySpec;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.distribution.Pareto;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The hard corners of the calibration benchmark, with fewer seeds. The checker is not told the true values. */
class CalibrationTest {
    private static final int SEEDS = 50;
    private static final Metric MEAN = Metric.mean(Quantity.WAIT, "c1");
    private static final Metric P99 = new Metric.Basic(Quantity.WAIT, Statistic.P99, "c1");
    private static final PolicySpec FCFS = PolicySpec.of("fcfs");
    private static final ClassMix EXPONENTIAL = Fixtures.mix(new Exponential(1));

    /** The true values are those of M/M/1, Erlang C, Pollaczek and Khinchine, and Little's law. */
    static Stream<Arguments> corners() {
        return Stream.of(
                Arguments.of(Fixtures.open(EXPONENTIAL, 0.97, 1, FCFS), MEAN, 0.97 / 0.03),
                Arguments.of(Fixtures.open(EXPONENTIAL, 0.95, 1, FCFS), P99, Math.log(95) / 0.05),
                Arguments.of(Fixtures.open(EXPONENTIAL, 0.3, 8, FCFS), MEAN, 0.6317e-3),
                Arguments.of(Fixtures.open(Fixtures.mix(Pareto.withMean(2.2, 1)), 0.8, 1, FCFS), MEAN, 6.545),
                Arguments.of(Fixtures.closed(Fixtures.mix(Pareto.withMean(1.2, 1)), 20, FCFS), MEAN, 20));
    }

    private static List<BatchMeans> samples(QueueScenario queue) {
        return ParallelRunner.all()
                .map(
                        SEEDS,
                        seed -> Fixtures.run(queue.withPlan(queue.plan().withSeed(seed + 1)), 100_000)
                                .sample());
    }

    private static Verdict verdict(BatchMeans sample, Metric metric, Relation relation, double value) {
        return new PredictionChecker(sample, 0.05, 100_000, null, false)
                .judge(List.of(Prediction.expected(new Target("", metric, relation, value))))
                .get(0)
                .verdict();
    }

    @ParameterizedTest(name = "{1} = {2}")
    @MethodSource("corners")
    @Tag("slow")
    void wrongVerdictsAreRareAndIntervalsCover(QueueScenario queue, Metric metric, double truth) {
        List<BatchMeans> samples = samples(queue);

        assertThat(samples)
                .filteredOn(sample -> verdict(sample, metric, Relation.AT_LEAST, truth) == Verdict.FAIL
                        || verdict(sample, metric, Relation.AT_MOST, truth) == Verdict.FAIL
                        || verdict(sample, metric, Relation.AT_MOST, 0.999 * truth) == Verdict.PASS
                        || verdict(sample, metric, Relation.AT_LEAST, 1.001 * truth) == Verdict.PASS)
                .hasSizeLessThanOrEqualTo(SEEDS / 50);
        assertThat(samples)
                .map(sample -> sample.estimate(metric).ci95().orElseThrow())
                .filteredOn(ci -> ci.low() > truth || ci.high() < truth)
                .hasSizeLessThanOrEqualTo(SEEDS / 10);
    }

    @Test
    @Tag("slow")
    void plainCasesAreStillDecided() {
        double truth = 0.7 / 0.3;

        assertThat(samples(Fixtures.open(EXPONENTIAL, 0.7, 1, FCFS)))
                .filteredOn(sample -> verdict(sample, MEAN, Relation.EQUAL, 1.4 * truth) != Verdict.FAIL
                        || verdict(sample, MEAN, Relation.EQUAL, 0.6 * truth) != Verdict.FAIL
                        || verdict(sample, MEAN, Relation.AT_MOST, 1.4 * truth) != Verdict.PASS)
                .hasSizeLessThanOrEqualTo(SEEDS / 20);
    }
}
