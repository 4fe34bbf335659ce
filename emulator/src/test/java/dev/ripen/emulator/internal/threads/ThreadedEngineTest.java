package dev.ripen.emulator.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.emulator.internal.Rig;
import dev.ripen.emulator.internal.SteppedClock;
import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.TimingReport;
import dev.ripen.policies.Job;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.support.QuantumPolicy;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreadedEngineTest {
    private static final long LAG = 10_000_000;
    private static final PolicySpec FCFS = PolicySpec.of("fcfs");
    private static final List<Rig.Given> BURST = Collections.nCopies(100, new Rig.Given(0, 1, 0));

    @Test
    void compensationPaysEachOverrunBack() {
        List<Rig.Got> got = Rig.run(SteppedClock.engine(true, LAG), Rig.config(FCFS, 1, BURST), RunListeners.NONE);
        assertThat(got.get(99).finish()).as("read from the clock, so late once").isCloseTo(100.01, within(1e-6));
        assertThat(got.get(99).start()).isCloseTo(99.01, within(1e-6));
    }

    @Test
    void rawOverheadPilesUp() {
        List<Rig.Got> got = Rig.run(SteppedClock.engine(false, LAG), Rig.config(FCFS, 1, BURST), RunListeners.NONE);
        assertThat(got.get(99).finish()).isCloseTo(101, within(1e-6));
    }

    @Test
    void latenessAndStallsAreReported() {
        TimingReport timing = SteppedClock.engine(true, LAG)
                .run(Rig.config(FCFS, 1, BURST), RunListeners.NONE)
                .timing();
        assertThat(timing.meanLateness()).isCloseTo(0.01, within(1e-6));
        assertThat(timing.stalls()).isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource({"SPIN, true, 1", "SPIN, false, 2", "SPIN, true, 5", "SLEEP, true, 20", "SLEEP, false, 20"})
    @Tag("slow")
    void onTheRealClockNoJobIsLostOrEndsEarly(ServiceMode work, boolean compensated, int servers) {
        List<Rig.Given> jobs = Rig.randomJobs(3, 400, servers);
        Engine engine = new ThreadedEngine(new RealTimeOptions(work, compensated, OptionalDouble.of(20_000)));
        List<Rig.Got> got = Rig.run(engine, Rig.config(PolicySpec.of("srpt"), servers, jobs), RunListeners.NONE);
        assertThat(got).hasSameSizeAs(jobs).allMatch(job -> job.status() == JobRecord.Status.COMPLETED);
        for (int i = 0; i < jobs.size(); i++) {
            assertThat(got.get(i).finish())
                    .isGreaterThanOrEqualTo(jobs.get(i).arrival() + jobs.get(i).service() - 1e-9);
        }
    }

    @Test
    void jobsRunOnWorkerThreads() {
        Set<String> threads = new HashSet<>();
        SteppedClock.engine(true, 0)
                .run(Rig.config(FCFS, 3, BURST), RunListeners.NONE.listening((event, task, server, now) -> {
                    if (event == DispatchListener.Event.STARTED) {
                        threads.add(server + " on " + Thread.currentThread().getName());
                    }
                }));
        assertThat(threads)
                .containsExactlyInAnyOrder("0 on ripen-worker-0", "1 on ripen-worker-1", "2 on ripen-worker-2");
    }

    @Test
    void aPolicysExceptionFailsTheRun() {
        PolicyType broken = SimplePolicyType.named("broken", "", settings -> new QuantumPolicy(1) {
            @Override
            protected double key(Job job, double now) {
                if (job.id() == 50) {
                    throw new ArithmeticException("planted");
                }
                return 0;
            }
        });
        RunConfig config = Rig.config(new PolicyFactory(broken, PolicySpec.of("broken")), 3, 1000, BURST);
        assertThatThrownBy(() -> SteppedClock.engine(true, 0).run(config, RunListeners.NONE))
                .hasRootCauseMessage("planted");
    }

    @Test
    void anInterruptGivesAPartialOutcomeWhoseBooksBalance() {
        Engine slow = new ThreadedEngine(new RealTimeOptions(ServiceMode.SLEEP, true, OptionalDouble.of(1e-6)));
        Thread caller = Thread.currentThread();
        RunOutput outcome =
                slow.run(Rig.config(FCFS, 2, BURST), RunListeners.NONE.listening((event, task, server, now) -> {
                    if (event == DispatchListener.Event.STARTED && task.id == 0) {
                        caller.interrupt();
                    }
                }));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(outcome.partial()).isTrue();
        assertThat(outcome.jobs()).isEqualTo(new RunOutput.Counts(100, 0, 0, 100));
    }
}
