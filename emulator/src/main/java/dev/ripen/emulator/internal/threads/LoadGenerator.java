package dev.ripen.emulator.internal.threads;

import dev.ripen.emulator.Lane;
import dev.ripen.emulator.PolicyExecutor;
import dev.ripen.emulator.internal.core.ArrivalStream;
import dev.ripen.emulator.internal.core.JobRecordPool;
import dev.ripen.emulator.internal.run.DepartureSink;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.Outcome;
import dev.ripen.traces.internal.Workload;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;

/** One run of the {@link ExecutorEngine}. One thread uses it, once. */
final class LoadGenerator {
    private static final double NANOS = 1e9;

    /** Recording waits until the next arrival is at least this far off, or many tasks have piled up. */
    private static final long SLACK_NANOS = 5_000;

    private static final int MOST_UNRECORDED = 4096;

    /** The generator looks for finished tasks at least this often. It sleeps if it has nothing to do for longer. */
    private static final long LOOK_NANOS = 2_000_000;

    private final RunConfig config;
    private final PolicyExecutor executor;
    private final List<Lane> lanes;
    private final LoadTask.Settings settings;
    private final DepartureSink sink;
    private final ArrivalStream arrivals;
    private final Queue<LoadTask> finished = new ConcurrentLinkedQueue<>();
    private final Set<LoadTask> present = new HashSet<>();
    private final LatenessStats lateness;
    private final long zero = System.nanoTime() + LOOK_NANOS;
    private long handOver;
    private long handOvers;
    private long turns;
    private long completed;
    private int unrecorded;

    LoadGenerator(
            RunConfig config,
            Workload workload,
            PolicyExecutor executor,
            LoadTask.Settings settings,
            RunListeners listeners) {
        this.config = config;
        this.executor = executor;
        this.settings = settings;
        lanes = config.classes().stream().map(executor::lane).toList();
        sink = new DepartureSink(config.classes(), config.scale(), listeners);
        arrivals = new ArrivalStream(workload, new JobRecordPool().streamOf(workload), JobRecord::new)
                .withPatience(config.patience());
        lateness = new LatenessStats(settings.work());
    }

    RunOutput run(long allowedNanos) {
        try {
            while (!over()
                    && System.nanoTime() - zero < allowedNanos
                    && !Thread.currentThread().isInterrupted()) {
                advance();
            }
        } catch (RejectedExecutionException stopped) {
            throw failure(stopped);
        } finally {
            executor.shutdownNow();
        }
        long ended = System.nanoTime();
        Set<LoadTask> unrecorded = new HashSet<>(finished);
        for (LoadTask task : present) {
            task.job.waitedAtLeast(scenarioTime(unrecorded.contains(task) ? task.ended : ended));
            sink.leave(task.job, JobRecord.Status.UNFINISHED);
        }
        double perJob = handOvers == 0
                ? 0
                : (double) handOver / (double) handOvers * (double) turns / (double) completed / NANOS;
        return sink.close(
                arrivals.offered(),
                zero,
                config.makePolicy().quantum().stream()
                        .map(real -> real * settings.speed())
                        .findFirst(),
                Thread.currentThread().isInterrupted(),
                lateness.ofGenerator(settings.speed(), perJob));
    }

    /** A fault in the policy's settings, such as a formula that gives NaN, is the user's to mend. */
    private static RuntimeException failure(RejectedExecutionException stopped) {
        return stopped.getCause() instanceof PolicyException settings
                ? settings
                : new IllegalStateException("the executor failed: " + stopped.getCause(), stopped);
    }

    private boolean over() {
        return sink.departed() >= config.jobs()
                || sink.satisfied()
                || (present.isEmpty() && Double.isInfinite(arrivals.nextTime()));
    }

    /** Submits a job that is due, or else records one that has finished, or else lets a little time pass. */
    private void advance() {
        long now = System.nanoTime();
        double ahead = arrivals.nextTime() / settings.speed() * NANOS - (double) (now - zero);
        if (ahead <= 0 && unrecorded++ < MOST_UNRECORDED) {
            submit(now, -ahead / NANOS);
        } else if ((ahead > SLACK_NANOS || ahead <= 0) && !finished.isEmpty()) {
            record(finished.remove());
        } else {
            unrecorded = 0;
            if (executor.isShutdown()) {
                // It stops by itself only if the policy throws, and a rejection then carries the cause.
                executor.execute(() -> {});
            }
            if (settings.work() == ServiceMode.SLEEP || (ahead > 2 * LOOK_NANOS && present.isEmpty())) {
                LoadTask.passUntil(now + (long) Math.min(ahead, LOOK_NANOS / 4.0), ServiceMode.SLEEP);
            }
        }
    }

    private void submit(long now, double late) {
        JobRecord job = arrivals.take();
        LoadTask task = new LoadTask(job, settings, finished);
        Lane lane =
                lanes.get(job.classIndex).estimating(Duration.ofNanos((long) (job.service / settings.speed() * NANOS)));
        lane = job.owner == null ? lane : lane.ownedBy(job.owner);
        if (Double.isFinite(job.deadline)) {
            lane = lane.withTimeout(Duration.ofNanos(
                    (long) Math.max(1, ((job.deadline - job.arrival) / settings.speed() - late) * NANOS)));
        }
        lateness.finished(late);
        task.submitted = now;
        try {
            lane.execute(settings.stepNanos() == Long.MAX_VALUE ? task : task.inSteps());
            present.add(task);
        } catch (RejectedExecutionException full) {
            if (executor.isShutdown()) {
                throw full;
            }
            leave(job, Outcome.REJECTED, job.arrival);
        }
    }

    private void record(LoadTask task) {
        JobRecord job = task.job;
        present.remove(task);
        if (task.dropCause != null) {
            leave(
                    job,
                    task.dropCause instanceof TimeoutException ? Outcome.TIMED_OUT : Outcome.DISPLACED,
                    scenarioTime(task.ended));
            return;
        }
        job.start = scenarioTime(task.started);
        job.waited = Math.max(0, scenarioTime(task.ended - task.served) - job.arrival);
        job.preemptions = task.turns - 1;
        job.leftBehind = present.size();
        handOver += task.handOver;
        handOvers += task.handOvers;
        turns += task.turns;
        completed++;
        leave(job, Outcome.COMPLETED, scenarioTime(task.ended));
    }

    private void leave(JobRecord job, Outcome outcome, double time) {
        job.end(outcome, time);
        arrivals.left(job, outcome, Math.max(time, scenarioTime(System.nanoTime())));
        sink.leave(job, job.status);
    }

    private double scenarioTime(long nanos) {
        return (double) (nanos - zero) / NANOS * settings.speed();
    }
}
