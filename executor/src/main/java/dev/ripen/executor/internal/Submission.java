package dev.ripen.executor.internal;

import org.jspecify.annotations.Nullable;

/** A submitted task. It is kept small, as it is made on one core and read on another. */
public final class Submission {
    private final Runnable work;
    public final int classIndex;
    final @Nullable String owner;
    final double estimate;

    /** On the pool's clock. Written by the submitter, before the hand-off. */
    long submitted;

    /** Its place on the registry, while it has one. Guarded by the dispatch lock. */
    TaskRegistry.@Nullable ExecutorJob entry;

    public Submission(Runnable work, int classIndex, @Nullable String owner, double estimate) {
        this.work = work;
        this.classIndex = classIndex;
        this.owner = owner;
        this.estimate = estimate;
    }

    public Runnable work() {
        return work;
    }

    /** Whether it is done in steps, between which it can be preempted. */
    public boolean stepwise() {
        return work instanceof StepsFuture;
    }
}
