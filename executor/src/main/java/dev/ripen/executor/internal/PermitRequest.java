package dev.ripen.executor.internal;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A request for a permit, and its future. Whoever completes or cancels it before it is granted frees its place. Any thread may call it.
 *
 * @param <P> the permit that the caller gets
 */
final class PermitRequest<P> extends CompletableFuture<P> implements Runnable, ManagedFuture {
    final Submission submission;
    /** Whether a thread waits for it, so that granting it runs none of the user's code. */
    final boolean blocking;
    /** Its neighbour among the requests that one holder of the lock has granted. */
    @Nullable
    PermitRequest<?> nextGranted;
    /** Its caller has been thrown an error, and will not take the permit. */
    volatile boolean abandoned;

    private final PermitCore core;
    private final P permit;
    /** {@code permits} wraps the action that gives the permit back. */
    PermitRequest(PermitCore core, TaskTerms terms, boolean blocking, Function<Runnable, P> permits) {
        this.core = core;
        this.blocking = blocking;
        submission = new Submission(this, terms).reportingTo(this);
        permit = permits.apply(this);
    }

    P permit() {
        return permit;
    }
    /** Hands the permit over, or gives it back if nobody wants it any more. */
    void grant() {
        if (abandoned || !super.complete(permit)) {
            run();
        }
    }
    /** Gives up the permit or the place in the queue, if it has either. */
    @Override
    public void run() {
        core.release(submission);
    }

    @Override
    public void queued(QueueGuard guard, Submission queued) {
        // It has known both from the start.
    }

    @Override
    public void fail(Throwable cause) {
        super.completeExceptionally(cause);
    }

    @Override
    public boolean hasRun() {
        return false;
    }

    @Override
    public boolean cancel(boolean interrupt) {
        withdraw();
        return releaseIf(super.cancel(interrupt));
    }

    @Override
    public boolean complete(P value) {
        withdraw();
        return releaseIf(super.complete(value));
    }

    @Override
    public boolean completeExceptionally(Throwable cause) {
        Objects.requireNonNull(cause, "cause");
        withdraw();
        return releaseIf(super.completeExceptionally(cause));
    }
    /** This comes first, so that dependent stages find the place free. */
    private void withdraw() {
        if (!isDone()) {
            core.withdraw(submission);
        }
    }

    private boolean releaseIf(boolean won) {
        if (won) {
            run();
        }
        return won;
    }
}
