package dev.ripen.executor.internal;

/** A future that the executor made, so that each can tell the other of a task's fate. Any thread may call it. */
public interface ManagedFuture {
    /** Says where it is about to queue, so that cancelling it can free its place. */
    void queued(QueueGuard core, Submission submission);

    /** Ends it without running it. */
    void fail(Throwable cause);

    /** Whether its task has run to its end. This is true before anyone can see the result. */
    boolean hasRun();

    boolean isDone();

    boolean isCancelled();
}
