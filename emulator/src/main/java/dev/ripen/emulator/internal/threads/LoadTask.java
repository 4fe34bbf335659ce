package dev.ripen.emulator.internal.threads;

import dev.ripen.emulator.Steps;
import dev.ripen.executor.internal.StepsFuture;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A job as a task of the executor, which spends its service and notes the clock. The executor orders its steps, and the
 * generator reads it only after it has come back through a concurrent queue.
 */
final class LoadTask implements Runnable, Steps {
    /** A sleeper asks to wake this much early, and spins for the rest. */
    private static final long WAKE_NANOS = 60_000;

    /** By worker: the task whose step it ran last, and when that step ended. */
    private static final ThreadLocal<LastStep> LAST = ThreadLocal.withInitial(LastStep::new);

    /** How all the tasks of a run are served. {@code speed} is in scenario seconds per real second. */
    record Settings(ServiceMode work, double speed, long stepNanos) {}

    private static final class LastStep {
        @Nullable
        LoadTask task;

        long end = Long.MIN_VALUE;
    }

    final JobRecord job;
    private final Settings settings;
    private final Queue<LoadTask> finished;
    private long left;

    // By System.nanoTime.
    long submitted;
    long started;
    long ended;

    /** The time spent in steps, and the time that workers took to come to this task from another. */
    long served;

    long handOver;

    /** How often a worker came straight from another task, with this one waiting. */
    int handOvers;

    int turns;

    /** Why the executor gave it up, if it did. */
    @Nullable
    Throwable dropCause;

    LoadTask(JobRecord job, Settings settings, Queue<LoadTask> finished) {
        this.job = job;
        this.settings = settings;
        this.finished = finished;
        left = (long) (job.service / settings.speed * 1e9);
    }

    @Override
    public void run() {
        step();
    }

    @Override
    public boolean step() {
        long begin = System.nanoTime();
        LastStep last = LAST.get();
        if (last.task != this) {
            started = turns++ == 0 ? begin : started;
            if (last.task != null && last.end - submitted >= 0) {
                handOver += begin - last.end;
                handOvers++;
            }
        }
        long end = passUntil(begin + Math.min(left, settings.stepNanos), settings.work);
        served += end - begin;
        left -= end - begin;
        last.task = this;
        last.end = end;
        if (left > 0 && !Thread.currentThread().isInterrupted()) {
            return true;
        }
        ended = end;
        if (left <= 0) {
            finished.add(this);
        }
        return false;
    }

    /** It has timed out, or been displaced. */
    void dropped(@Nullable Throwable cause) {
        if (cause instanceof TimeoutException || cause instanceof RejectedExecutionException) {
            dropCause = cause;
            ended = System.nanoTime();
            finished.add(this);
        }
    }

    /** This task in steps, as {@code submitSteps} would queue it, but with word of a timeout or a displacement. */
    Runnable inSteps() {
        return new StepsFuture(this::step) {
            @Override
            protected void done() {
                super.done();
                try {
                    get();
                } catch (ExecutionException | CancellationException | InterruptedException e) {
                    dropped(e.getCause());
                }
            }
        };
    }

    /** Returns the time at which the deadline had passed, or an interrupt came. */
    static long passUntil(long deadline, ServiceMode work) {
        long now = System.nanoTime();
        for (; deadline - now > 0 && !Thread.currentThread().isInterrupted(); now = System.nanoTime()) {
            if (work == ServiceMode.SLEEP && deadline - now > WAKE_NANOS) {
                LockSupport.parkNanos(deadline - now - WAKE_NANOS);
            }
        }
        return now;
    }
}
