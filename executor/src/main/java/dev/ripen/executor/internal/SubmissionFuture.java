package dev.ripen.executor.internal;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** A future that gives its place in the queue back when it is cancelled. Any thread may call it. */
public class SubmissionFuture<T extends @Nullable Object> extends FutureTask<T> implements ManagedFuture {
    // Whoever may cancel got the future from its submitter, after these were set.
    private @Nullable QueueGuard core;
    private @Nullable Submission submission;

    /** Written before the result is published, so whoever has seen the result sees this. */
    private boolean hasRun;

    public SubmissionFuture(Callable<T> task) {
        super(task);
    }

    @Override
    public final void queued(QueueGuard core, Submission submission) {
        this.core = core;
        this.submission = submission;
    }

    @Override
    public final void fail(Throwable cause) {
        super.setException(cause);
    }

    @Override
    public final boolean hasRun() {
        return hasRun;
    }

    @Override
    protected final void set(T result) {
        hasRun = true;
        super.set(result);
    }

    @Override
    protected final void setException(Throwable thrown) {
        hasRun = true;
        super.setException(thrown);
    }

    @Override
    public final boolean cancel(boolean interrupt) {
        if (isDone()) {
            return false;
        }
        StackRoom.requireForDispatch();
        boolean cancelled = super.cancel(interrupt);
        if (cancelled && core != null && submission != null) {
            core.withdraw(submission);
        }
        return cancelled;
    }
}
