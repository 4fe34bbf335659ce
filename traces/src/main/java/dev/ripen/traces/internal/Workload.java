package dev.ripen.traces.internal;

import dev.ripen.policies.internal.dispatch.JobSpec;
import org.jspecify.annotations.Nullable;

/**
 * The jobs of one run: a stream that takes no notice of the system, and jobs that follow from completions.
 *
 * <p>An engine may call {@link #next} far ahead of time, and on another thread than {@link #follow}. Every job that
 * arrives by some time has been fetched before a completion at that time is reported.
 */
public interface Workload extends AutoCloseable {
    /** Describes the next job, in order of arrival; false when there are no more. */
    boolean next(JobSpec into);

    /**
     * Describes the job that follows from a completed one, if any. Its {@code offset} is the delay after the
     * completion, and its {@code base} is ignored.
     */
    default boolean follow(JobSpec completed, JobSpec into) {
        return false;
    }

    /** The same jobs in blocks, to be read in place of the methods above; null if completions bear on them in other ways. */
    default @Nullable JobBlocks blocks() {
        return null;
    }

    @Override
    default void close() {}
}
