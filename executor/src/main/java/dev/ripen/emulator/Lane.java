package dev.ripen.emulator;

import dev.ripen.executor.internal.StepsFuture;
import dev.ripen.executor.internal.Submission;
import dev.ripen.executor.internal.SubmissionFuture;
import dev.ripen.executor.internal.WorkerPool;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * The way into a {@link PolicyExecutor} for tasks of one class. It is immutable, and any thread may use it. Every method
 * that takes a task throws {@link RejectedExecutionException} if the executor is full or shut down.
 */
public final class Lane implements Executor {
    private final WorkerPool pool;
    private final int classIndex;
    private final @Nullable String owner;
    private final double estimate;

    Lane(WorkerPool pool, int classIndex, @Nullable String owner, double estimate) {
        this.pool = pool;
        this.classIndex = classIndex;
        this.owner = owner;
        this.estimate = estimate;
    }

    /** This lane for the tasks of one owner, such as a tenant, on which a policy may keep state. */
    public Lane ownedBy(String name) {
        return new Lane(pool, classIndex, Objects.requireNonNull(name, "name"), estimate);
    }

    /** This lane for tasks of about this size. Policies that go by size put tasks without an estimate last. */
    public Lane estimating(Duration service) {
        if (service.isNegative()) {
            throw new IllegalArgumentException("an estimate cannot be negative: " + service);
        }
        return new Lane(pool, classIndex, owner, (double) service.toNanos() / 1e9);
    }

    /** Runs a task. If it throws, the worker's uncaught-exception handler is told, and the worker carries on. */
    @Override
    public void execute(Runnable task) {
        pool.submit(new Submission(Objects.requireNonNull(task, "task"), classIndex, owner, estimate));
    }

    /** Runs a task for its result. Cancelling it while it waits frees its place at once. */
    public <T> Future<T> submit(Callable<T> task) {
        return launch(new SubmissionFuture<>(task));
    }

    /** Runs a task. Cancelling it while it waits frees its place at once. */
    public Future<?> submit(Runnable task) {
        return submit(Executors.callable(task));
    }

    /** Runs a task that can be preempted, or cancelled, between its steps. */
    public Future<?> submitSteps(Steps task) {
        return launch(new StepsFuture(task::step));
    }

    private <T> Future<T> launch(SubmissionFuture<T> future) {
        execute(future);
        return future;
    }
}
