package dev.ripen.policies;

import org.jspecify.annotations.Nullable;

/**
 * A job as a policy sees it. Times are seconds on the host's clock.
 *
 * <p>The host owns the object and may reuse it, so a policy must let go of it once it has finished or been removed.
 */
public interface Job {
    /** The job's place in the order of arrival. Ties go to the smaller id. */
    long id();

    /** The position of the job's class in {@link Settings#classes()}. */
    int classIndex();

    /** The peer, task or tenant that the job belongs to. A policy may keep state under this name. */
    @Nullable
    String owner();

    /** When the job arrived. */
    double arrival();

    /** The service that the job needs in all. An executor gives the submitter's estimate, or infinity. */
    double service();

    /**
     * The service that the scheduler was told to expect, such as a batch job's time limit. A job that came with no
     * estimate gives its {@link #service}.
     */
    default double estimate() {
        return service();
    }

    /** The number of servers that the job holds at once. It is above 1 only on a cluster that backfills. */
    default int width() {
        return 1;
    }

    /** The service that the job has had by {@code now}. It stands still while the job waits. */
    double attained(double now);

    /** When the job was last picked. It has a meaning only while the job runs. */
    double runningSince();
}
