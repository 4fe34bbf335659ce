package dev.ripen.analysis.internal.check;

import static dev.ripen.analysis.internal.Fixtures.FOUR;
import static dev.ripen.analysis.internal.Fixtures.NAMES;
import static dev.ripen.analysis.internal.Fixtures.PROPORTIONAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ripen.analysis.internal.Fixtures;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Estimator;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.MetricParser;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.Percentiles;
import dev.ripen.analysis.internal.theory.KleinrockFormulas;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.TimingReport;
import dev.ripen.emulator.internal.threads.RealTimeOptions;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.distribution.Pareto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictsTest {
    private static final QueueScenario OPEN = Fixtures.open(FOUR, 0.9, 1, PROPORTIONAL);

    private static QueueScenario expecting(QueueScenario base, String text) {
        return new QueueScenario(
                new QueueSpec(base.servers(), base.spec().admissionConfig(), base.traffic(), base.policy()),
                base.plan(),
                List.of(MetricParser.target(text, base.classes())));
    }

    private static CheckOutcome last(Result result) {
        return result.checks().get(result.checks().size() - 1);
    }

    @Test
    @Tag("slow")
    void overTwoHundredSeedsIntervalsCoverAndFalseAlarmsAreRare() {
        double[] exact = KleinrockFormulas.kleinrockWaits(OfferedLoad.atLoad(FOUR, 0.9, 1), Fixtures.B);
        QueueScenario scenario = expecting(OPEN, "wait.mean(c1) / wait.mean(c4) = " + 1.12 * exact[0] / exact[3]);
        int[] covered = new int[exact.length];
        int falseAlarms = 0;
        int caught = 0;
        for (int seed = 1; seed <= 200; seed++) {
            Result result = Fixtures.run(scenario.withPlan(scenario.plan().withSeed(seed)), 100_000);
            for (int classIndex = 0; classIndex < exact.length; classIndex++) {
                BatchEstimate.Interval ci = result.sample()
                        .estimate(Metric.mean(Quantity.WAIT, NAMES.get(classIndex)))
                        .ci95()
                        .orElseThrow();
                covered[classIndex] += ci.low() <= exact[classIndex] && exact[classIndex] <= ci.high() ? 1 : 0;
            }
            falseAlarms +=
                    result.checks().stream().anyMatch(check -> check.verdict() == Verdict.FAIL && check != last(result))
                            ? 1
                            : 0;
            caught += last(result).verdict() == Verdict.PASS ? 0 : 1;
        }
        System.out.println("Of 200 seeds: covered " + Arrays.toString(covered) + ", false alarms " + falseAlarms);
        assertThat(Arrays.stream(covered).min().orElseThrow()).isGreaterThanOrEqualTo(180);
        assertThat(falseAlarms).isLessThanOrEqualTo(10);
        assertThat(caught).as("runs in which the wrong ratio did not pass").isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({"1.12, FAIL", "0.88, FAIL", "1, PASS"})
    void aRatioThatIsTwelvePercentOffFails(double factor, Verdict verdict) {
        double[] exact = KleinrockFormulas.kleinrockWaits(OfferedLoad.atLoad(FOUR, 0.9, 1), Fixtures.B);
        Result result = Fixtures.run(
                expecting(OPEN, "wait.mean(c1) / wait.mean(c4) = " + factor * exact[0] / exact[3]), 1_000_000);
        assertThat(last(result).verdict()).isEqualTo(verdict);
    }

    /** In M/M/1 at load 0.5 the response is exponential with mean 2, so its 99th percentile is 2 ln 100 = 9.21. */
    @ParameterizedTest
    @CsvSource({
        "response.p99(c1) = 9.21, PASS",
        "response.p99(c1) <= 10, PASS",
        "response.p99(c1) <= 8.5, FAIL",
        "response.p99(c1) >= 10s, FAIL",
        "response.max(c1) <= 9, FAIL",
        "loss(c1) <= 1%, PASS",
        "loss(c1) = 0, PASS",
        "response.mean(c1) - wait.mean(c1) = 1000ms, PASS"
    })
    void expectationsAreJudged(String expectation, Verdict verdict) {
        QueueScenario queue = Fixtures.open(Fixtures.mix(new Exponential(1)), 0.5, 1, PolicySpec.of("fcfs"));
        assertThat(last(Fixtures.run(expecting(queue, expectation), 500_000)).verdict())
                .isEqualTo(verdict);
    }

    @Test
    void aShortRunSaysHowManyJobsWouldSettleIt() {
        CheckOutcome check = Fixtures.run(OPEN, 5_000).checks().get(0);
        assertThat(check.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(check.reason()).containsPattern("about [\\d,]+ jobs");
    }

    @Test
    void aRunThatCannotHaveMetTheHeavyTailDoesNotFail() {
        QueueScenario heavy = Fixtures.open(Fixtures.mix(new Pareto(1.5, 1, 1e8)), 0.5, 1, PolicySpec.of("fcfs"));
        assertThat(Fixtures.run(heavy, 100_000).checks())
                .isNotEmpty()
                .allMatch(check -> check.verdict() == Verdict.INCONCLUSIVE);
    }

    @Test
    void theWarmUpOfAClosedSystemIsCut() {
        Result result =
                Fixtures.run(Fixtures.closed(Fixtures.mix(new Constant(1)), 5_000, PolicySpec.of("fcfs")), 40_000);
        assertThat(result.sample().warmUpJobs()).isBetween(5_000L, 7_000L);
        assertThat(result.sample().value(Metric.mean(Quantity.WAIT, "c1"))).isEqualTo(5_000);
    }

    @Test
    @Tag("slow")
    void aRunToAPrecisionStopsWhenItIsReached() {
        RunPlan plan = new RunPlan(
                RunPlan.PRECISION_CAP,
                OptionalDouble.of(0.03),
                1,
                0.05,
                RealTimeOptions.AUTOMATIC,
                List.of(),
                Estimator.AUTOMATIC);
        Result result = OPEN.withPlan(plan).run(EngineKind.VIRTUAL, RunListeners.NONE);
        assertThat(result.outcome().jobs().completed()).isLessThan(10_000_000);
        for (String name : NAMES) {
            BatchEstimate wait = result.sample().estimate(Metric.mean(Quantity.WAIT, name));
            assertThat(wait.ci95().orElseThrow().halfWidth()).isLessThanOrEqualTo(0.03 * wait.value());
        }
    }

    @Test
    void percentilesAgreeWithTheSortedValuesToThreeDigits() {
        List<Double> waits = new ArrayList<>();
        Result result = OPEN.withPlan(OPEN.plan().withJobs(200_000))
                .run(EngineKind.VIRTUAL, RunListeners.NONE.onDeparture(job -> {
                    if (job.status == JobRecord.Status.COMPLETED) {
                        waits.add(job.waited);
                    }
                }));
        Collections.sort(waits);
        Percentiles spread = BatchMeans.whole(result.outcome().measurements()).spread(Quantity.WAIT, Metric.ALL);
        assertThat(spread.of(Statistic.P50)).isCloseTo(waits.get(99_999), withinPercentage(0.1));
        assertThat(spread.of(Statistic.P999)).isCloseTo(waits.get(199_799), withinPercentage(0.1));
        assertThat(spread.of(Statistic.MAX)).isEqualTo(waits.get(199_999));
    }

    @Test
    void aLongStallExplainsAMissedPercentile() {
        Result result = Fixtures.run(OPEN, 10_000);
        Metric tail = new Metric.Basic(Quantity.WAIT, Statistic.P99, "c1");
        double measured = result.sample().value(tail);
        List<Prediction> bound = List.of(Prediction.expected(new Target("half", tail, Relation.AT_MOST, measured / 2)));
        DoubleFunction<Verdict> afterStall = stall -> new PredictionChecker(
                        result.sample(),
                        0.05,
                        1,
                        new TimingReport(1, "spin", true, 0, 0, stall / 1000, stall, 1, stall),
                        true)
                .judge(bound)
                .get(0)
                .verdict();

        assertThat(afterStall.apply(measured)).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(afterStall.apply(measured / 10)).isEqualTo(Verdict.FAIL);
    }
}
