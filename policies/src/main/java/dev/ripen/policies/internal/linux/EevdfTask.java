package dev.ripen.policies.internal.linux;

import org.jspecify.annotations.Nullable;

/** A task of EEVDF, which is also its own node in the {@link DeadlineTree}. */
final class EevdfTask extends FairTask {
    long slice;
    long sliceLeft;
    long deadline;
    long lag;

    /** Whether it sleeps, but stays in the queue until it has paid for running ahead. */
    boolean delayed;

    @Nullable
    EevdfTask left;

    @Nullable
    EevdfTask right;

    /** The task of earliest deadline at or below this node. */
    EevdfTask earliest = this;

    void request(long time) {
        sliceLeft = time;
        deadline = runtime + virtual(time);
    }

    /** Of this task and another, the one whose deadline comes first. */
    EevdfTask sooner(@Nullable EevdfTask other) {
        if (other == null) {
            return this;
        }
        return (deadline == other.deadline ? sequence < other.sequence : deadline - other.deadline < 0) ? this : other;
    }
}
