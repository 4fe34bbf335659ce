package dev.ripen.policies.internal.dispatch;

import org.jspecify.annotations.Nullable;

/**
 * A job as a workload describes it. The engine supplies the object and the workload fills it in, so that a job costs
 * no allocation.
 *
 * <p>The time is {@code base + offset} seconds. The two are kept apart so that a microsecond still counts ten years in.
 */
public class JobSpec {
    public double base;
    public double offset;
    public double service;
    public int classIndex;

    /** The number of servers that the job holds at once. */
    public int width = 1;

    /** The service that the scheduler is told to expect; NaN if the job has no estimate. */
    public double estimate = Double.NaN;

    public @Nullable String owner;
    public JobTags tags = JobTags.NONE;

    /** The job's id in the user's trace. */
    public @Nullable String label;

    /** The workload's own note, which it gets back when the job completes. */
    public long tag;

    /** Sets the time to {@code (base + offset) * stretch}. What the coarse product loses goes into the fine part. */
    public final void setTime(double base, double offset, double stretch) {
        this.base = base * stretch;
        this.offset = offset * stretch + (stretch == 1 ? 0 : Math.fma(base, stretch, -this.base));
    }
}
