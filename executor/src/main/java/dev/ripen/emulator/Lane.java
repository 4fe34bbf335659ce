package dev.ripen.emulator;

import dev.ripen.executor.internal.Arguments;
import dev.ripen.executor.internal.AsyncTask;
import dev.ripen.executor.internal.StepsFuture;
import dev.ripen.executor.internal.Submission;
import dev.ripen.executor.internal.SubmissionFuture;
import dev.ripen.executor.internal.Submitter;
import dev.ripen.executor.internal.TaskTerms;
import dev.ripen.executor.internal.WorkerPool;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way into a {@link PolicyExecutor} for tasks of one class. It is immutable, and any thread may use it. Every method
 * that takes a task throws {@link RejectedExecutionException} if the executor is full or shut down. Shutting a lane
 * down shuts its whole executor down.
 *
 * <pre>{@code
 * CompletableFuture<String> page = executor.lane("gold").ownedBy("tenant-7").supplyAsync(() -> "page");
 * }</pre>
 */
public final class Lane extends AbstractExecutorService {
    /** The future that {@link #newTaskFor} last gave this thread, which a completion service is about to wrap. */
    private static final ThreadLocal<@Nullable SubmissionFuture<?>> LAST_MADE = new ThreadLocal<>();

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
        return with(terms.owner(), Arguments.seconds(service), terms.timeout());
    }

    /** This lane for tasks that leave unless they begin within this time, in place of their class's timeout. */
    public Lane withTimeout(Duration timeout) {
        return with(terms.owner(), terms.estimate(), Arguments.timeoutSeconds(timeout));
    }

    /** Runs a task. If it throws, the worker's uncaught-exception handler is told, and the worker carries on. */
    @Override
    public void execute(Runnable task) {
        Submission submission = new Submission(Objects.requireNonNull(task, "task"), terms);
        SubmissionFuture<?> made = task instanceof FutureTask ? LAST_MADE.get() : null;
        if (made != null) {
            LAST_MADE.remove();
        }
        if (task instanceof SubmissionFuture<?> future) {
            submission.reportingTo(future);
        } else if (made != null && task.getClass().getNestHost() == ExecutorCompletionService.class) {
            submission.reportingTo(made);
        }
        submitter.submit(submission);
    }

    /** Runs a task for its result. Cancelling it while it waits frees its place at once. */
    @Override
    public <T> Future<T> submit(Callable<T> task) {
        return launch(new SubmissionFuture<>(task));
    }

    /** Runs a task. Cancelling it while it waits frees its place at once. */
    @Override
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
        submitter.submit(new Submission(future, terms).reportingTo(future));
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

    @Override
    public void shutdown() {
        pool.core().close();
    }

    @Override
    public List<Runnable> shutdownNow() {
        return pool.shutdownNow();
    }

    @Override
    public boolean isShutdown() {
        return pool.core().isClosed();
    }

    @Override
    public boolean isTerminated() {
        return pool.isTerminated();
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return pool.awaitTermination(timeout, unit);
    }

    @Override
    protected <T> RunnableFuture<T> newTaskFor(Callable<T> task) {
        SubmissionFuture<T> future = new SubmissionFuture<>(task);
        LAST_MADE.set(future);
        return future;
    }

    @Override
    protected <T> RunnableFuture<T> newTaskFor(Runnable task, T value) {
        return newTaskFor(Executors.callable(task, value));
    }

    private Lane with(@Nullable String owner, double estimate, double timeout) {
        return new Lane(pool, submitter, new TaskTerms(terms.classIndex(), owner, estimate, timeout));
    }

    <T> Future<T> launch(SubmissionFuture<T> future) {
        execute(future);
        return future;
    }
}
