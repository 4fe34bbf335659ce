package dev.ripen.emulator.internal.executor;

import dev.ripen.emulator.internal.core.Task;
import org.jspecify.annotations.Nullable;

/** A user's task, as a job. */
public final class Ticket extends Task {
    private final Runnable work;

    /** On the pool's clock. Written by the submitter, before the hand-off. */
    long submitted;

    // Its place in the roster, guarded by the crew's lock.
    boolean listed;

    @Nullable
    Ticket previous;

    @Nullable
    Ticket next;

    public Ticket(Runnable work, int classIndex, @Nullable String owner, double estimate) {
        this.work = work;
        this.classIndex = classIndex;
        this.owner = owner;
        service = estimate;
    }

    public Runnable work() {
        return work;
    }

    @Override
    public boolean preemptible() {
        return work instanceof StepsFuture;
    }

    /** Whether it has ever been given a worker. */
    boolean begun() {
        return !Double.isNaN(start);
    }
}
