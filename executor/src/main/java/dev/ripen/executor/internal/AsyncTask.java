package dev.ripen.executor.internal;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A task that is its own {@link CompletableFuture}. Whoever completes or cancels it while it waits frees its place,
 * before its dependents run. Any thread may call it.
 */
public final class AsyncTask<T extends @Nullable Object> extends CompletableFuture<T>
        implements Runnable, ManagedFuture {
    private @Nullable Supplier<T> supplier;
    private @Nullable QueueGuard core;
    private @Nullable Submission submission;
    private boolean hasRun;

    public AsyncTask(Supplier<T> supplier) {
        this.supplier = supplier;
    }

    @Override
    public void run() {
        Supplier<T> task = supplier;
        supplier = null;
        if (task == null || isDone()) {
            return;
        }
        T result;
        try {
            result = task.get();
        } catch (Throwable thrown) {
            hasRun = true;
            super.completeExceptionally(
                    thrown instanceof CompletionException ? thrown : new CompletionException(thrown));
            return;
        }
        hasRun = true;
        super.complete(result);
    }

    @Override
    public void queued(QueueGuard core, Submission submission) {
        this.core = core;
        this.submission = submission;
    }

    @Override
    public void fail(Throwable cause) {
        supplier = null;
        super.completeExceptionally(cause);
    }

    @Override
    public boolean hasRun() {
        return hasRun;
    }

    @Override
    public boolean cancel(boolean interrupt) {
        withdraw();
        return super.cancel(interrupt);
    }

    @Override
    public boolean complete(T value) {
        withdraw();
        return super.complete(value);
    }

    @Override
    public boolean completeExceptionally(Throwable cause) {
        Objects.requireNonNull(cause, "cause");
        withdraw();
        return super.completeExceptionally(cause);
    }

    private void withdraw() {
        if (!isDone() && core != null && submission != null && core.withdraw(submission)) {
            supplier = null;
        }
    }
}
