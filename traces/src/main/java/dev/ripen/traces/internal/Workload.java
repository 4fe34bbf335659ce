package dev.ripen.traces.internal;

import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.policies.internal.dispatch.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * The jobs of one run: a stream that takes no notice of the system, and jobs that follow from departures.
 *
 * <p>An engine may call {@link #next} far ahead of time, and on another thread than {@link #left}. Every job that
 * arrives by some time has been fetched before a departure at that time is reported.
 */
public interface Workload extends AutoCloseable {
    /** Describes the next job, in order of arrival; false when there are no more. */
    boolean next(JobSpec into);

    /** Where a workload puts the jobs that follow from a departure. */
    interface Followers {
        /** A job that arrives so long after the departure, to be described before the next call. Its times are not read. */
        JobSpec after(double delay);
    }

    /**
     * An {@linkplain JobSpec#openEnded open-ended} job has had all that was planned for it, at this time since the start.
     * Plans more of it, or returns false if it is over.
     */
    default boolean proceed(JobRecord job, double now, Followers followers) {
        return false;
    }

    /** A job has left the system, served or not. It is lent for this call only. */
    default void left(JobSpec job, Outcome outcome, Followers followers) {}

    /** The same jobs in blocks, to be read in place of the methods above; null if completions bear on them in other ways. */
    default @Nullable JobBlocks blocks() {
        return null;
    }

    @Override
    default void close() {}
}
