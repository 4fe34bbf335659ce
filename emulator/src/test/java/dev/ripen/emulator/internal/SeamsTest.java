package dev.ripen.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.QueueLayout;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.threads.ExecutorEngine;
import dev.ripen.emulator.internal.threads.RealTimeOptions;
import dev.ripen.emulator.internal.threads.ServiceMode;
import dev.ripen.emulator.internal.virtual.VirtualEngine;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.admission.TailDrop;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.policies.internal.dispatch.Outcome;
import dev.ripen.policies.internal.dispatch.Scheduler;
import dev.ripen.traces.internal.Workload;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A scheduler and a workload that the engines were not written for. */
class SeamsTest {
    private static final PolicySpec FCFS = PolicySpec.of("fcfs");

    /** A FIFO queue for each server, to which a job goes by its class. */
    private static final class Pinned implements Scheduler {
        private final List<Scheduler> queues;

        Pinned(RunConfig config, QueueLayout.Host host) {
            queues = Stream.generate(() -> QueueLayout.SHARED.scheduler(config.withServers(1), host))
                    .limit(config.servers())
                    .toList();
        }

        @Override
        public int servers() {
            return queues.size();
        }

        @Override
        public int present() {
            return queues.stream().mapToInt(Scheduler::present).sum();
        }

        @Override
        public JobRecord offer(JobRecord job, double now) {
            return queues.get(job.classIndex).offer(job, now);
        }

        @Override
        public JobRecord pollTimedOut(double now) {
            return null;
        }

        @Override
        public double nextTimeout() {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public int waiting() {
            return queues.stream().mapToInt(Scheduler::waiting).sum();
        }

        @Override
        public boolean hasWorkFor(int server) {
            return queues.get(server).hasWorkFor(0);
        }

        @Override
        public JobRecord start(int server, double now) {
            JobRecord job = queues.get(server).start(0, now);
            job.server = server;
            return job;
        }

        @Override
        public JobRecord runningOn(int server) {
            return queues.get(server).runningOn(0);
        }

        @Override
        public JobRecord victim(double now) {
            return null;
        }

        @Override
        public void preempt(JobRecord job, double now) {
            throw new AssertionError("there was no victim");
        }

        @Override
        public void leave(JobRecord job, double now) {
            job.server = 0;
            queues.get(job.classIndex).leave(job, now);
        }

        @Override
        public double nextDecision(double now) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public void called(int server, double now) {}

        @Override
        public void decided(int server, double now) {}

        @Override
        public void rewind(double seconds) {}

        @Override
        public void drain(double now, Consumer<JobRecord> sink) {
            queues.forEach(queue -> queue.drain(now, sink));
        }
    }

    @Test
    void jobsThatArePinnedToServersFollowLindleysRecursionOnBothEngines() {
        List<Rig.Given> jobs = Rig.randomJobs(3, 200, 3);
        double[] free = new double[3];
        double[] finishes = jobs.stream()
                .mapToDouble(
                        job -> free[job.classIndex()] = Math.max(free[job.classIndex()], job.arrival()) + job.service())
                .toArray();
        for (Engine engine : List.of(new VirtualEngine(), SteppedClock.engine(true, 1_000_000))) {
            double[] planned = new double[jobs.size()];
            engine.run(
                    Rig.config(FCFS, 3, jobs).withLayout(Pinned::new),
                    RunListeners.NONE.listening((event, job, server, now) -> {
                        if (event == DispatchListener.Event.FINISHED) {
                            planned[(int) job.id] = job.origin + now;
                        }
                    }));
            assertThat(planned).as(engine.name()).containsExactly(finishes, within(1e-6));
        }
    }

    /** Two jobs come at once to one place. The refused one is tried again, and each of them then yields two more. */
    private static final class Retrying implements Workload {
        private int started;

        @Override
        public boolean next(JobSpec into) {
            into.offset = 0;
            describe(into, 0);
            return started++ < 2;
        }

        @Override
        public void left(JobSpec job, Outcome outcome, Followers followers) {
            if (outcome == Outcome.REJECTED) {
                describe(followers.after(0.03), job.classIndex);
            } else if (job.classIndex == 0) {
                describe(followers.after(0), 1);
                describe(followers.after(0.01), 2);
            }
        }

        private static void describe(JobSpec job, int classIndex) {
            job.classIndex = classIndex;
            job.service = 0.02;
        }
    }

    @Test
    void aWorkloadHearsOfDropsAndYieldsSeveralJobsOnEveryEngine() {
        RunConfig config = new RunConfig(
                Rig.CLASSES,
                1,
                PolicyRegistry.builtIn().resolve(FCFS),
                () -> new TailDrop(1),
                Retrying::new,
                new RunConfig.WorkloadEstimate(0.02, 1e-9, 1, 10),
                Long.MAX_VALUE);
        RealTimeOptions sleeping = new RealTimeOptions(ServiceMode.SLEEP, true, OptionalDouble.of(1));
        for (Engine engine : List.of(
                new VirtualEngine(),
                SteppedClock.engine(true, 0),
                new ExecutorEngine(sleeping, 1, false, builder -> builder.capacity(1)))) {
            RunOutput.Counts jobs = engine.run(config, RunListeners.NONE).jobs();
            assertThat(jobs.completed()).as(engine.name()).isEqualTo(6);
            assertThat(jobs.dropped()).isPositive().isEqualTo(jobs.offered() - 6);
        }
    }
}
