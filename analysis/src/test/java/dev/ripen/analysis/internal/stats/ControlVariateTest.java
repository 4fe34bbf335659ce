package dev.ripen.analysis.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ripen.analysis.internal.Fixtures;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.queue.QueueControl;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.replication.ReplicationStats;
import dev.ripen.analysis.internal.replication.Summary;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.PolicySpec;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.distribution.Pareto;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControlVariateTest {
    private static final Metric WAIT = Metric.mean(Quantity.WAIT, "c1");
    private static final RunPlan CONTROLLED = RunPlan.DEFAULT.preferringControl();

    private static QueueScenario fcfs(Distribution size, double load, int servers) {
        return Fixtures.open(Fixtures.mix(size), load, servers, PolicySpec.of("fcfs"));
    }

    private static Result run(QueueScenario queue, RunPlan plan) {
        return queue.withPlan(plan).run(EngineKind.VIRTUAL, RunListeners.NONE);
    }

    /** On one FCFS server the control is the wait itself, so the correction must lead to 0.8 / (1 - 0.8). */
    @Test
    void theControlIsTheWaitAtOneServerAndChecksOfThatArePlain() {
        Result result = run(fcfs(new Exponential(1), 0.8, 1), CONTROLLED);
        BatchEstimate wait = result.sample().estimate(WAIT);
        assertThat(wait.value()).isCloseTo(4, within(1e-6));
        assertThat(wait.sampleValue()).isEqualTo(result.sample().value(WAIT)).isNotCloseTo(4, within(1e-3));
        assertThat(result.checks())
                .filteredOn(check -> check.prediction().metric().equals(WAIT))
                .isNotEmpty()
                .allMatch(check -> !check.measured().corrected());
        assertThat(result.notes()).contains(Result.CORRECTED);
    }

    @Test
    void bothLoopsRecordTheSameControl() {
        QueueScenario queue = fcfs(new Exponential(1), 0.995, 4).withPlan(CONTROLLED);
        assertThat(BatchMeans.whole(queue.measure(EngineKind.VIRTUAL, RunListeners.NONE.onDeparture(job -> {}))
                                .measurements())
                        .control())
                .isEqualTo(BatchMeans.whole(queue.measure(EngineKind.VIRTUAL, RunListeners.NONE)
                                .measurements())
                        .control());
    }

    @Test
    @Tag("slow")
    void severalServersGetANarrowerIntervalAroundErlangsMean() {
        BatchMeans sample = run(fcfs(new Exponential(1), 0.9, 2), CONTROLLED.withJobs(400_000))
                .sample();
        BatchEstimate.Interval corrected = sample.estimate(WAIT).ci95().orElseThrow();
        assertThat(0.81 / (1 - 0.81)).isBetween(corrected.low(), corrected.high());
        assertThat(corrected.halfWidth())
                .isLessThan(sample.controlled(false)
                                .estimate(WAIT)
                                .ci95()
                                .orElseThrow()
                                .halfWidth()
                        / 5);
    }

    @Test
    void fixedLengthsShortRunsAndHeavyTailsKeepThePlainAverage() {
        assertThat(List.of(
                        run(fcfs(new Exponential(1), 0.8, 1), RunPlan.DEFAULT),
                        run(fcfs(new Exponential(1), 0.99, 1), CONTROLLED),
                        run(fcfs(Pareto.withMean(3.5, 1), 0.8, 1), CONTROLLED)))
                .noneMatch(result -> result.sample().estimate(WAIT).corrected());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8})
    @Tag("slow")
    void pooledRunsOfAFixedLengthAreCorrected(int replications) {
        QueueScenario queue = fcfs(new Exponential(1), 0.9, 2);
        List<ReplicationStats> runs = IntStream.range(0, replications)
                .mapToObj(seed -> ReplicationStats.of(queue.withPlan(RunPlan.DEFAULT.withSeed(seed))
                        .run(EngineKind.VIRTUAL, QueueControl.joining(RunListeners.NONE, queue.spec()))))
                .toList();
        BatchEstimate wait =
                Summary.of(queue, queue.samplingModel(), List.of(), runs).figure(WAIT);
        assertThat(wait.corrected()).isTrue();
        assertThat(wait.value()).isCloseTo(0.81 / (1 - 0.81), withinPercentage(1));
    }
}
