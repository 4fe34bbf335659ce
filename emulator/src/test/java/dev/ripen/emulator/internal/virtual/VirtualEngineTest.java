package dev.ripen.emulator.internal.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.emulator.internal.Rig;
import dev.ripen.emulator.internal.Rig.Given;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.admission.TailDrop;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.ClosedWorkload;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VirtualEngineTest {
    private static final PolicySpec URGENT_Z =
            PolicySpec.of("priority").with("level", Map.of("z", 1)).with("preemptive", true);

    @Test
    void aCompletionComesBeforeAnArrivalAtTheSameDecimalInstant() {
        List<Rig.Got> got =
                Rig.virtual(URGENT_Z, 1, List.of(new Given(0, 0.1, 0), new Given(0, 0.2, 0), new Given(0.3, 5, 2)));
        assertThat(got.get(1).finish()).isEqualTo(0.3);
        assertThat(got.get(2).waited()).isZero();
    }

    @Test
    void aDecimalTieDoesNotPreempt() {
        PolicySpec additive = PolicySpec.of("additive")
                .with("a", Map.of("x", Duration.ofMillis(50)))
                .with("preemptive", true);
        assertThat(Rig.virtual(additive, 1, List.of(new Given(0.1, 1, 0), new Given(0.15, 1, 1)))
                        .get(0)
                        .preemptions())
                .isZero();
    }

    @Test
    void preemptionCountsAsWaitingAndDropsNobody() {
        List<Given> jobs = List.of(new Given(0, 4, 0), new Given(1, 2, 2), new Given(2, 1, 2), new Given(3, 1, 0));
        assertThat(Rig.run(
                        new VirtualEngine(),
                        Rig.config(PolicyRegistry.builtIn().resolve(URGENT_Z), 1, 2, jobs),
                        RunListeners.NONE))
                .containsExactly(
                        new Rig.Got(0, 6, 2, 1, JobRecord.Status.COMPLETED),
                        new Rig.Got(1, 3, 0, 0, JobRecord.Status.COMPLETED),
                        new Rig.Got(Double.NaN, 2, 0, 0, JobRecord.Status.DROPPED),
                        new Rig.Got(6, 7, 3, 0, JobRecord.Status.COMPLETED));
    }

    /** The fact sheet's example: a holder that waited an hour with credit 1 is passed after 600 s by credit 10. */
    @Test
    void emuleIsOvertakenAtTheExactTime() {
        PolicySpec emule = PolicySpec.of("emule").with("credit", Map.of("z", 10, "default", 1));
        List<Rig.Got> got =
                Rig.virtual(emule, 1, List.of(new Given(0, 3600, 0), new Given(0, 9000, 0), new Given(3600, 1, 2)));
        assertThat(got.get(2).start()).isCloseTo(3600 + 600, within(1e-9));
    }

    @Test
    void nanosecondJobsKeepTheirWaitsTenYearsIn() {
        double late = 10 * 365 * 86_400.0;
        List<Given> jobs = List.of(
                new Given(0, 1, 0), new Given(late, 1e-9, 0), new Given(late, 1e-9, 0), new Given(late, 1e-9, 0));
        assertThat(Rig.virtual(PolicySpec.of("fcfs"), 1, jobs).get(3).waited()).isCloseTo(2e-9, within(1e-20));
    }

    @Test
    void aClosedSystemAlwaysHoldsItsPopulation() {
        ClassMix mix = new ClassMix(List.of(new ClassMix.Part("x", 1, new Exponential(1))));
        PolicyFactory fcfs = PolicyRegistry.builtIn().resolve(PolicySpec.of("fcfs"));
        RunConfig config = new RunConfig(
                mix.names(),
                2,
                fcfs,
                () -> new TailDrop(7),
                () -> new ClosedWorkload(mix, 7, 1),
                RunConfig.WorkloadEstimate.of(mix, 1, 100),
                500_000);
        RunOutput outcome = new VirtualEngine().run(config, RunListeners.NONE);
        assertThat(outcome.jobs()).isEqualTo(new RunOutput.Counts(500_007, 500_000, 0, 7));
        assertThat(outcome.measurements().segments()).as("kept segments").hasSizeLessThanOrEqualTo(64);
    }
}
