package dev.ripen.executor.internal;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** A task that will not run, and why. It is told outside the dispatch lock, since that runs the user's code. */
record Dismissal(Submission submission, Supplier<Throwable> cause) {
    static Dismissal timedOut(Submission submission) {
        return new Dismissal(
                submission,
                () -> new TimeoutException(
                        "the task did not begin within its timeout of " + submission.terms.timeout() + " s"));
    }

    static Dismissal displaced(Submission submission) {
        return new Dismissal(
                submission,
                () -> new RejectedExecutionException(
                        "the task was displaced by one of a class that may push others out"));
    }

    /** Fails the task's future, or else gives the task to the handler. It throws nothing. */
    void tell(BiConsumer<Runnable, Throwable> handler) {
        while (true) {
            try {
                Throwable why = cause.get();
                if (why instanceof CancellationException && submission.future instanceof SubmissionFuture<?> future) {
                    future.cancel(false);
                } else if (submission.future != null) {
                    submission.future.fail(why);
                }
                tellOwner(handler, why);
                return;
            } catch (OutOfMemoryError e) {
                Failures.awaitMemory();
            }
        }
    }

    private void tellOwner(BiConsumer<Runnable, Throwable> handler, Throwable why) {
        try {
            if (submission.work() != submission.future && submission.work() instanceof Future<?> foreign) {
                foreign.cancel(false);
            }
            if (submission.future == null) {
                handler.accept(submission.work(), why);
            }
        } catch (Throwable thrown) {
            Failures.report(thrown);
        }
    }
}
