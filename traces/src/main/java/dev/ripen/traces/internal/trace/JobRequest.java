package dev.ripen.traces.internal.trace;

import dev.ripen.policies.internal.dispatch.JobTags;

/**
 * What a batch job asked for.
 *
 * @param width 0 if it is unknown
 * @param estimate in seconds; NaN if there is none
 * @param number of jobs that arrive together, the one with the lower number comes first
 * @param limit how the estimate stands to the run time
 */
public record JobRequest(int width, double estimate, long number, JobTags tags, Limit limit) {
    /** The request of a job whose trace has none. */
    public static final JobRequest NONE = of(1, Double.NaN);

    /** How an estimate stands to the run time. */
    public enum Limit {
        /** The job is to be cut off at its estimate. */
        HARD,
        /** The scheduler that kept the log let the job run for as long as it did. */
        SOFT,
        /** The job was cut off. */
        CUT,
        /** The estimate is not the job's own, so the job is not held to it. */
        SUPPLIED
    }

    /** A part of a processor counts as a whole one. */
    public static JobRequest of(double processors, double estimate) {
        return new JobRequest(
                (int) Math.ceil(Math.max(0, processors)),
                estimate > 0 ? estimate : Double.NaN,
                0,
                JobTags.NONE,
                Limit.HARD);
    }

    /** This request as an entry of a scheduler's own log. */
    public JobRequest logged(long jobNumber, JobTags jobTags) {
        return new JobRequest(width, estimate, jobNumber, jobTags, limit);
    }

    public JobRequest withEstimate(double seconds, Limit kind) {
        return new JobRequest(width, seconds, number, tags, kind);
    }
}
