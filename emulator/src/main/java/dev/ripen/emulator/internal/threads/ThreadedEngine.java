package dev.ripen.emulator.internal.threads;

import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.DepartureSink;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.Timeline;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.InputException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;

/**
 * Runs a queue on real worker threads, one per server. The calling thread produces the arrivals and records the
 * departures. An exception on any thread fails the run.
 */
public final class ThreadedEngine implements Engine {
    private static final int MAX_WORKERS = 4096;
    private static final long PRODUCER_NAP_NANOS = 10_000_000;

    private static final int REHEARSED_SLICES = 1000;

    private final RealTimeOptions pacing;
    private final IntFunction<WorkerClock> clocks;
    private final boolean rehearses;

    public ThreadedEngine(RealTimeOptions pacing) {
        this(pacing, SystemClock::new, true);
    }

    /** An engine on another clock, which needs no rehearsal; {@code clocks} makes one for a number of workers. */
    public ThreadedEngine(RealTimeOptions pacing, IntFunction<WorkerClock> clocks) {
        this(pacing, clocks, false);
    }

    private ThreadedEngine(RealTimeOptions pacing, IntFunction<WorkerClock> clocks, boolean rehearses) {
        this.pacing = pacing;
        this.clocks = clocks;
        this.rehearses = rehearses;
    }

    @Override
    public String name() {
        return "threads";
    }

    @Override
    public RunOutput run(RunConfig setup, RunListeners probes) {
        if (setup.servers() > MAX_WORKERS) {
            throw new InputException(
                    "each server is a thread, and there may be " + MAX_WORKERS + " at most; use --engine virtual");
        }
        ServiceMode work = pacing.workFor(setup.servers());
        if (rehearses && work == ServiceMode.SPIN) {
            rehearse(setup, probes);
        }
        double speed = pacing.speedFor(setup, setup.makePolicy().quantum());
        return perform(
                setup,
                probes,
                new ThreadedRun.TimeScale(
                        work, pacing.compensated(), speed, pacing.speed().isEmpty()),
                WorkerClock.NEVER);
    }

    private void rehearse(RunConfig setup, RunListeners real) {
        JitWarmup.hold((job, nanos) -> perform(
                setup,
                real.journal() == null ? RunListeners.NONE : RunListeners.NONE.journaling(new Timeline(0, REHEARSED_SLICES)),
                new ThreadedRun.TimeScale(
                        ServiceMode.SPIN, pacing.compensated(), setup.scale().meanService() / job, true),
                nanos));
    }

    private RunOutput perform(RunConfig setup, RunListeners probes, ThreadedRun.TimeScale tempo, long allowedNanos) {
        long began = System.nanoTime();
        PolicyFactory.Instance made = setup.makePolicy();
        DepartureSink exit = new DepartureSink(setup.classes(), setup.scale(), probes);
        try (Workload workload = setup.workload().get()) {
            JobChannel conveyor = new JobChannel(workload);
            conveyor.refill();
            Dispatcher dispatcher = new Dispatcher(made.policy(), setup.servers(), probes.journal());
            ThreadedRun emulation =
                    new ThreadedRun(setup, dispatcher, workload, conveyor, tempo, clocks.apply(setup.servers()));
            WorkerThreads workers = new WorkerThreads(setup.servers(), emulation::work, emulation::stop);
            boolean partial = false;
            try {
                while (workers.anyAlive()) {
                    LockSupport.parkNanos(this, PRODUCER_NAP_NANOS);
                    conveyor.refill();
                    conveyor.collect(exit);
                    partial |= Thread.interrupted();
                    if (!emulation.over()
                            && (partial || exit.satisfied() || System.nanoTime() - began > allowedNanos)) {
                        emulation.stop();
                    }
                }
            } finally {
                conveyor.abandon();
                emulation.stop();
                if (partial) {
                    Thread.currentThread().interrupt();
                }
            }
            workers.rethrow();
            conveyor.collect(exit);
            long offered = emulation.drain(task -> exit.leave(task, JobRecord.Status.UNFINISHED));
            return exit.close(offered, began, made.quantum(), partial, emulation.timing());
        }
    }
}
