package dev.ripen.emulator.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ripen.emulator.internal.Faulty;
import dev.ripen.emulator.internal.Rig;
import dev.ripen.emulator.internal.SteppedClock;
import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.virtual.VirtualEngine;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.baseline.Fcfs;
import dev.ripen.policies.internal.dispatch.DispatchListener.Event;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.PolicyFault;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AuditTest {
    private final Audit audit = new Audit(Fcfs::new, 2, 3);
    private final List<JobRecord> tasks = LongStream.range(0, 4)
            .mapToObj(id -> {
                JobRecord task = new JobRecord();
                task.arrive(id, 0);
                return task;
            })
            .toList();

    private void tell(Event event, int job, int server) {
        audit.record(event, tasks.get(job), server, 0);
    }

    private List<Violation.Kind> kinds() {
        return audit.findings().violations().stream().map(Violation::kind).toList();
    }

    static Stream<PolicyFactory> policies() {
        return PolicyRegistry.builtIn().types().stream()
                .map(type -> new PolicyFactory(type, PolicySpec.of(type.name())));
    }

    @ParameterizedTest
    @MethodSource("policies")
    @Tag("slow")
    void soundRunsPass(PolicyFactory policy) {
        RunConfig config = Rig.config(policy, 3, 9, Rig.randomJobs(1, 60, 3));
        for (Engine engine : List.of(SteppedClock.engine(true, 1000), SteppedClock.engine(false, 1000))) {
            Audit run = new Audit(() -> config.makePolicy().policy(), 3, 9);
            RunOutput.Counts jobs =
                    engine.run(config, RunListeners.NONE.listening(run)).jobs();
            run.close(jobs.unfinished());
            assertThat(run.findings().violations()).isEmpty();
            assertThat(run.picks()).isPositive().isGreaterThanOrEqualTo(jobs.completed());
        }
    }

    @Test
    void aWrongPickIsShownWithTheEventsAroundIt() {
        RunConfig config = Rig.config(
                Faulty.factory(Faulty.Fault.NEWEST_FIRST, null),
                1,
                99,
                Collections.nCopies(20, new Rig.Given(0, 1, 0)));
        Audit run = new Audit(() -> config.makePolicy().policy(), 1, 99);
        new VirtualEngine().run(config, RunListeners.NONE.listening(run));
        Violation first = run.findings().violations().get(0);
        assertThat(first.message()).isEqualTo("job 19 was picked at priority -19.0, while job 5 waited at -5.0");
        assertThat(first.events())
                .containsSequence(
                        "  5.000000000 s  job 4 finished on worker 0",
                        "> 5.000000000 s  job 19 started on worker 0",
                        "  6.000000000 s  job 19 finished on worker 0");
    }

    @Test
    void aPolicyThatPicksARunningJobIsStoppedAtOnce() {
        RunConfig config = Rig.config(
                Faulty.factory(Faulty.Fault.PICKS_TWICE, null), 8, 99, Collections.nCopies(20, new Rig.Given(0, 1, 0)));
        assertThatThrownBy(() -> new VirtualEngine().run(config, RunListeners.NONE))
                .isInstanceOf(PolicyFault.class)
                .hasMessageContaining("not waiting");
    }

    @Test
    void aJobOnTwoWorkersIsCaught() {
        tell(Event.ARRIVED, 0, -1);
        tell(Event.STARTED, 0, 0);
        tell(Event.STARTED, 0, 1);
        assertThat(kinds()).containsExactly(Violation.Kind.DUPLICATED);
    }

    @Test
    void aWorkerLeftAsleepIsCaughtUnlessItWasSignalled() {
        tell(Event.ARRIVED, 0, -1);
        tell(Event.ARRIVED, 1, -1);
        tell(Event.STARTED, 0, 0);
        audit.decided(0, 0);
        audit.called(1, 0);
        audit.decided(0, 0);
        assertThat(kinds()).containsExactly(Violation.Kind.IDLE_WORKER);
    }

    @Test
    void anOverfullSystemAndLostJobsAreCaught() {
        IntStream.range(0, 4).forEach(job -> tell(Event.ARRIVED, job, -1));
        audit.close(0);
        assertThat(kinds()).containsExactly(Violation.Kind.OVER_CAPACITY, Violation.Kind.LOST);
    }
}
