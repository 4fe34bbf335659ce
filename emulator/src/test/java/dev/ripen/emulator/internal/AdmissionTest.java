package dev.ripen.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.virtual.VirtualEngine;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.admission.AcceptanceCurve;
import dev.ripen.policies.internal.admission.AdmissionPolicy;
import dev.ripen.policies.internal.admission.EarlyDrop;
import dev.ripen.policies.internal.admission.Policing;
import dev.ripen.policies.internal.admission.PushOut;
import dev.ripen.policies.internal.admission.TailDrop;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdmissionTest {
    private static List<JobRecord.Status> fates(
            Engine engine, PolicySpec policy, int servers, Supplier<AdmissionPolicy> rule, List<Rig.Given> jobs) {
        RunConfig plain = Rig.config(policy, servers, jobs);
        RunConfig config = new RunConfig(
                plain.classes(), servers, plain.policy(), rule, plain.workload(), plain.scale(), plain.jobs());
        return Rig.run(engine, config, RunListeners.NONE).stream()
                .map(Rig.Got::status)
                .toList();
    }

    @Test
    void pushoutTakesTheLatestWaitingJobAndNeverARunningOne() {
        List<Rig.Given> jobs = IntStream.range(0, 6)
                .mapToObj(i -> new Rig.Given(i, 10, i < 3 ? 0 : 1))
                .toList();
        for (Engine engine : List.of(new VirtualEngine(), SteppedClock.engine(true, 1_000_000))) {
            assertThat(fates(engine, PolicySpec.of("fcfs"), 1, () -> new PushOut(3, Set.of(1)), jobs.subList(0, 4)))
                    .extracting(status -> status == JobRecord.Status.DROPPED)
                    .containsExactly(false, false, true, false);
            assertThat(fates(engine, PolicySpec.of("fcfs"), 1, () -> new PushOut(3, Set.of(1)), jobs))
                    .extracting(status -> status == JobRecord.Status.DROPPED)
                    .containsExactly(false, true, true, false, false, true);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "srpt", "rr"})
    void bothEnginesDropTheSameJobs(String type) {
        List<Supplier<AdmissionPolicy>> rules = List.of(
                () -> new PushOut(4, Set.of(1)),
                () -> new EarlyDrop(6, AcceptanceCurve.rio(Set.of(1), 2, 6, 0.1, 0.9), new Random(1)::nextDouble),
                () -> new Policing(0, 0.3, 6, new TailDrop(100)));
        List<Rig.Given> jobs = Rig.randomJobs(3, 120, 2);
        // A dyadic quantum, so that rounding does not decide who runs at a tie.
        PolicySpec policy = type.equals("rr") ? PolicySpec.of(type).with("quantum", 0.25) : PolicySpec.of(type);
        for (Supplier<AdmissionPolicy> rule : rules) {
            assertThat(fates(SteppedClock.engine(true, 1_000_000), policy, 2, rule, jobs))
                    .hasSameSizeAs(jobs)
                    .contains(JobRecord.Status.DROPPED)
                    .isEqualTo(fates(new VirtualEngine(), policy, 2, rule, jobs));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ps", "las", "las-fixed", "las-linear", "las-log"})
    void exactSharingLosesNoJobToPushout(String type) {
        List<Rig.Given> jobs = Rig.randomJobs(3, 400, 1);
        assertThat(fates(new VirtualEngine(), PolicySpec.of(type), 1, () -> new PushOut(4, Set.of(1)), jobs))
                .hasSameSizeAs(jobs)
                .containsOnly(JobRecord.Status.COMPLETED, JobRecord.Status.DROPPED);
    }

    /** The system empties between these jobs, so the engine sets its clock back; the bucket must not notice. */
    @Test
    void policingPassesOnlyWhatHasTokens() {
        List<Rig.Given> jobs = DoubleStream.of(0, 0, 0, 5, 10, 11)
                .mapToObj(time -> new Rig.Given(time, 1, 0))
                .toList();
        assertThat(fates(
                        new VirtualEngine(),
                        PolicySpec.of("fcfs"),
                        1,
                        () -> new Policing(0, 0.1, 2, new TailDrop(9)),
                        jobs))
                .extracting(status -> status == JobRecord.Status.DROPPED)
                .containsExactly(false, false, true, true, false, true);
    }
}
