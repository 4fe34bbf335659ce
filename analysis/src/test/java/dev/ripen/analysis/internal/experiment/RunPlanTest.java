package dev.ripen.analysis.internal.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.analysis.internal.Fixtures;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.record.Measurements;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.threads.RealTimeOptions;
import dev.ripen.policies.PolicySpec;
import dev.ripen.traces.internal.distribution.Exponential;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class RunPlanTest {
    /** A half-width shrinks as the root of the jobs, so half of it takes four times as many. */
    @Test
    void progressTowardsAPrecisionGoesAsItsSquare() {
        QueueScenario queue = Fixtures.open(Fixtures.mix(new Exponential(1)), 0.5, 1, PolicySpec.of("fcfs"));
        Measurements measured =
                queue.measure(EngineKind.VIRTUAL, RunListeners.NONE).measurements();
        BatchEstimate wait = BatchMeans.afterWarmUp(measured).estimate(Metric.mean(Quantity.WAIT, "c1"));
        double reached = wait.ci95().orElseThrow().halfWidth() / wait.value();

        assertThat(to(reached / 2).progress(measured, SamplingModel.EXHAUSTIVE)).isCloseTo(0.25, within(1e-9));
        assertThat(to(reached / 2).preciseEnough(measured, SamplingModel.EXHAUSTIVE))
                .isFalse();
        assertThat(to(reached * 1.01).preciseEnough(measured, SamplingModel.EXHAUSTIVE))
                .isTrue();
    }

    private static RunPlan to(double precision) {
        return new RunPlan(
                RunPlan.PRECISION_CAP,
                OptionalDouble.of(precision),
                1,
                0.05,
                RealTimeOptions.AUTOMATIC,
                List.of(),
                Estimator.PLAIN);
    }
}
