package dev.ripen.policies.internal.placement;

import dev.ripen.policies.internal.dispatch.JobRecord;
import org.jspecify.annotations.Nullable;

/** Chooses each job's queue in a {@link PerQueueScheduler}, and may move waiting jobs later. One thread calls at a time. */
public interface Placement {
    int queueFor(JobRecord job, double now);

    default void started(JobRecord job, double now) {}

    /** A running job has been preempted, and waits. */
    default void preempted(JobRecord job, double now) {}

    /** A job has left the system; {@code ran} says whether from a server. */
    default void left(JobRecord job, boolean ran, double now) {}

    /** Moves jobs, before the servers are filled. */
    default void balance(double now) {}

    /** A running job that must stop although no other is to replace it; or null. */
    default @Nullable JobRecord throttled(double now) {
        return null;
    }

    /** When it next needs a call of {@link #balance}: later than now, and perhaps never. */
    default double nextBalance(double now) {
        return Double.POSITIVE_INFINITY;
    }

    default void rewind(double seconds) {}
}
