package dev.ripen.policies.internal.dispatch;

import org.jspecify.annotations.Nullable;

/**
 * A job as a workload describes it. The engine supplies the object and the workload fills it in, so that a job costs
 * no allocation.
 *
 * <p>The time is {@code base + offset} seconds. The two are kept apart so that a microsecond still counts ten years in.
 */
public class JobSpec {
    /** What can end the burst of a task. */
    public enum Ending {
        BLOCKED,
        YIELDED,
        TIMER_MET,
        TIMER_MISSED;

        public boolean timer() {
            return this == TIMER_MET || this == TIMER_MISSED;
        }
    }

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

    /** How its task asks to be scheduled; null to leave that to its class. */
    public @Nullable TaskAttributes attributes;

    /** The CPU on which a recorded burst began, and that of the task which woke this one; negative for none. */
    public int cpu = -1;

    public int wakerCpu = -1;

    /** The part of its service that is CPU time; NaN if the workload does not say. */
    public double cpuTime = Double.NaN;

    /** Whether its service is found out as it runs, by asking the workload. */
    public boolean openEnded;

    /** The most service that an open-ended job takes before the workload is asked again, and the latest time for that. */
    public double work;

    public double until;

    /** Why an open-ended job gave up its server. */
    public Ending ending = Ending.BLOCKED;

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
