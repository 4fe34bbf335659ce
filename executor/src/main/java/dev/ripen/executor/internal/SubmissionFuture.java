package dev.ripen.executor.internal;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** A future that gives its place in the queue back when it is cancelled. */
public class SubmissionFuture<T> extends FutureTask<T> {
    private volatile @Nullable Runnable withdrawal;

    public SubmissionFuture(Callable<T> task) {
        super(task);
    }

    /** Says how to take it out of the queue that it is joining. */
    final void queued(Runnable how) {
        withdrawal = how;
    }

    /** Ends it without running it. */
    final void fail(Throwable cause) {
        setException(cause);
    }

    @Override
    public final boolean cancel(boolean interrupt) {
        boolean cancelled = super.cancel(interrupt);
        Runnable how = withdrawal;
        if (cancelled && how != null) {
            how.run();
        }
        return cancelled;
    }
}
