package dev.ripen.policies.internal.admission;

import dev.ripen.policies.Job;
import org.jspecify.annotations.Nullable;

/** Decides who is dropped. It is asked only when a job arrives, and from one thread at a time. */
public interface AdmissionPolicy {
    /** The system as a newcomer finds it. */
    interface QueueState {
        /** The number of jobs in the system, without the newcomer. */
        int present();

        /** Seconds since the start of the run. Unlike a job's own times, this is never set back. */
        double time();

        /** Whether a job that is present has had no turn on a server, so that it may be pushed out. */
        boolean displaceable(Job job);
    }

    /** The job to drop now that {@code job} has arrived: itself, one that waits, or null for none. */
    @Nullable
    Job toDrop(Job job, QueueState scene);

    /** A job has been let in. */
    default void entered(Job job) {}

    /** A job that was let in has left, finished or not. */
    default void left(Job job) {}
}
