package dev.ripen.policies.internal.admission;

import dev.ripen.policies.Job;
import org.jspecify.annotations.Nullable;

/** Decides who is dropped. It is asked only when a job arrives, and from one thread at a time. */
public interface Admission {
    /**
     * The job to drop now that {@code job} has arrived: itself, one that is present, or null for none.
     *
     * @param present the number of jobs in the system, without the newcomer
     */
    @Nullable
    Job toDrop(Job job, int present);

    /** A job has been let in. */
    default void entered(Job job) {}

    /** A job that was let in has left, finished or not. */
    default void left(Job job) {}
}
