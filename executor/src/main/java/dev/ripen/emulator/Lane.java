package dev.ripen.emulator;

import dev.ripen.executor.internal.AsyncTask;
import dev.ripen.executor.internal.ManagedFuture;
import dev.ripen.executor.internal.StepsFuture;
import dev.ripen.executor.internal.Submission;
import dev.ripen.executor.internal.SubmissionFuture;
import dev.ripen.executor.internal.Submitter;
import dev.ripen.executor.internal.TaskTerms;
import dev.ripen.executor.internal.WorkerPool;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way into a {@link PolicyExecutor} for tasks of one class. It is immutable, and any thread may use it. Every method
 * that takes a task throws {@link RejectedExecutionException} if the executor is full or shut down.
 *
 * <pre>{@code
 * CompletableFuture<String> page = executor.lane("gold").ownedBy("tenant-7").supplyAsync(() -> "page");
 * }</pre>
 */
public final class Lane implements Executor {
    private final WorkerPool pool;
    private final Submitter submitter;
    private final TaskTerms terms;

    Lane(WorkerPool pool, Submitter submitter, TaskTerms terms) {
        this.pool = pool;
        this.submitter = submitter;
        this.terms = terms;
        if (Double.isFinite(terms.timeout())) {
            pool.startTimer();
        }
    }

    /** This lane for the tasks of one owner, such as a tenant, on which a policy may keep state. */
    public Lane ownedBy(String name) {
        return with(Objects.requireNonNull(name, "name"), terms.estimate(), terms.timeout());
    }

    /** This lane for tasks of about this size. Policies that go by size put tasks without an estimate last. */
    public Lane estimating(Duration service) {
        if (service.isNegative()) {
            throw new IllegalArgumentException("an estimate cannot be negative: " + service);
        }
        return with(terms.owner(), seconds(service), terms.timeout());
    }

    /** This lane for tasks that leave unless they begin within this time, in place of their class's timeout. */
    public Lane withTimeout(Duration timeout) {
        return with(terms.owner(), terms.estimate(), timeoutSeconds(timeout));
    }

    /** Runs a task. If it throws, the worker's uncaught-exception handler is told, and the worker carries on. */
    @Override
    public void execute(Runnable task) {
        Submission submission = new Submission(Objects.requireNonNull(task, "task"), terms);
        submitter.submit(task instanceof SubmissionFuture<?> future ? submission.reportingTo(future) : submission);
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

    /**
     * Runs a task for its result. Unlike that of {@link CompletableFuture#supplyAsync(Supplier, Executor)}, this future
     * fails when the task times out, is displaced or is taken out by a shutdown, and cancelling it frees its place.
     */
    public <T extends @Nullable Object> CompletableFuture<T> supplyAsync(Supplier<T> task) {
        AsyncTask<T> future = new AsyncTask<>(Objects.requireNonNull(task, "task"));
        execute(future, future);
        return future;
    }

    /** Runs a task, with a future like that of {@link #supplyAsync}. */
    public CompletableFuture<@Nullable Void> runAsync(Runnable task) {
        Objects.requireNonNull(task, "task");
        return this.<@Nullable Void>supplyAsync(() -> {
            task.run();
            return null;
        });
    }

    /** Runs a task on which a future of ours reports. */
    void execute(Runnable task, ManagedFuture future) {
        submitter.submit(new Submission(task, terms).reportingTo(future));
    }

    static double timeoutSeconds(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException("a timeout must be above 0, not " + timeout);
        }
        return seconds(timeout);
    }

    private static double seconds(Duration duration) {
        return (double) TimeUnit.NANOSECONDS.convert(duration) / 1e9;
    }

    private Lane with(@Nullable String owner, double estimate, double timeout) {
        return new Lane(pool, submitter, new TaskTerms(terms.classIndex(), owner, estimate, timeout));
    }

    <T> Future<T> launch(SubmissionFuture<T> future) {
        execute(future);
        return future;
    }
}
