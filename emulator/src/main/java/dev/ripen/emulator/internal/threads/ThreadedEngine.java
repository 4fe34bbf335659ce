package dev.ripen.emulator.internal.threads;

import dev.ripen.emulator.internal.run.DepartureSink;
import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.QueueLayout;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.Timeline;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;

/**
 * Runs a queue on real worker threads, one per server. The calling thread produces the arrivals and records the
 * departures. An exception on any thread fails the run.
 *
 * <p>A queue amplifies overhead by 1 / (1 - load), so a worker that simply spun for each job's length would overstate
 * waits badly. By default, events are therefore handled in their planned order and at their planned times, but never
 * before the real clock has reached them: a late worker starts its next slice late and ends it on time. Starts and
 * finishes are read from the real clock, so each wait holds the lateness of its own job and of no other. With raw
 * overhead every decision is taken at the real time.
 *
 * <p>A spinning run is warmed up until the JIT compiler falls quiet, and the producer reuses its jobs, so that neither
 * compiling nor garbage collection is measured. Unless a speed is given, the engine picks the time scale, and skips
 * long intervals in which the system is empty.
 */
public final class ThreadedEngine implements Engine {
    private static final int MAX_WORKERS = 4096;
    private static final long PRODUCER_BACK_OFF_NANOS = 10_000_000;

    private static final int WARM_UP_SLICES = 1000;

    private final RealTimeOptions realTime;
    private final IntFunction<WorkerClock> clocks;
    private final boolean warmsUp;

    public ThreadedEngine(RealTimeOptions realTime) {
        this(realTime, SystemClock::new, true);
    }

    /** An engine that skips the warm-up, for a run whose times do not matter. */
    public static ThreadedEngine cold(RealTimeOptions realTime) {
        return new ThreadedEngine(realTime, SystemClock::new);
    }

    /** An engine on another clock, which needs no warm-up; {@code clocks} makes one for a number of workers. */
    public ThreadedEngine(RealTimeOptions realTime, IntFunction<WorkerClock> clocks) {
        this(realTime, clocks, false);
    }

    private ThreadedEngine(RealTimeOptions realTime, IntFunction<WorkerClock> clocks, boolean warmsUp) {
        this.realTime = realTime;
        this.clocks = clocks;
        this.warmsUp = warmsUp;
    }

    @Override
    public String name() {
        return "threads";
    }

    @Override
    public RunOutput run(RunConfig config, RunListeners listeners) {
        requireFewWorkers(config);
        ServiceMode work = realTime.workFor(config.servers());
        if (warmsUp) {
            // Sleepers may be many, and a few of them take the same paths.
            warmUp(
                    work == ServiceMode.SPIN || !config.layout().equals(QueueLayout.SHARED)
                            ? config
                            : config.withServers(Math.min(2, config.servers())),
                    listeners);
        }
        double speed = realTime.speedFor(config, config.makePolicy().quantum());
        return perform(
                config,
                listeners,
                new ThreadedRun.TimeScale(
                        work, realTime.compensated(), speed, realTime.speed().isEmpty()),
                WorkerClock.NEVER);
    }

    static void requireFewWorkers(RunConfig config) {
        if (config.servers() > MAX_WORKERS) {
            throw new InputException("each server is a thread, and there may be " + MAX_WORKERS + " at most; use "
                    + Remedy.ENGINE + " virtual");
        }
    }

    private void warmUp(RunConfig config, RunListeners real) {
        JitWarmup.hold((job, nanos) -> perform(
                config,
                real.dispatchListener() == null
                        ? RunListeners.NONE
                        : RunListeners.NONE.listening(new Timeline(0, WARM_UP_SLICES)),
                new ThreadedRun.TimeScale(
                        ServiceMode.SPIN, realTime.compensated(), config.scale().meanService() / job, true),
                nanos));
    }

    private RunOutput perform(
            RunConfig config, RunListeners listeners, ThreadedRun.TimeScale timeScale, long allowedNanos) {
        long began = System.nanoTime();
        PolicyFactory.Instance instance = config.makePolicy();
        DepartureSink sink = new DepartureSink(config.classes(), config.scale(), listeners);
        try (Workload workload = sink.watching(config.workload().get())) {
            JobChannel channel = new JobChannel(workload);
            channel.refill();
            ThreadedRun threadedRun = new ThreadedRun(
                    config, listeners.dispatchListener(), workload, channel, timeScale, clocks.apply(config.servers()));
            sink.follow(threadedRun.clients());
            WorkerThreads workers = new WorkerThreads(config.servers(), threadedRun::work, threadedRun::stop);
            boolean partial = false;
            try {
                while (workers.anyAlive()) {
                    LockSupport.parkNanos(this, PRODUCER_BACK_OFF_NANOS);
                    channel.refill();
                    channel.collect(sink);
                    partial |= Thread.interrupted();
                    if (!threadedRun.over()
                            && (partial || sink.satisfied() || System.nanoTime() - began > allowedNanos)) {
                        threadedRun.stop();
                    }
                }
            } finally {
                channel.abandon();
                threadedRun.stop();
                if (partial) {
                    Thread.currentThread().interrupt();
                }
            }
            workers.rethrow();
            channel.collect(sink);
            // A warm-up is thrown away, and a slow policy would take minutes to hand back its backlog.
            long offered = allowedNanos == WorkerClock.NEVER
                    ? threadedRun.drain(task -> sink.leave(task, JobRecord.Status.UNFINISHED))
                    : sink.departed();
            return sink.close(offered, began, instance.quantum(), partial, threadedRun.timing());
        }
    }
}
