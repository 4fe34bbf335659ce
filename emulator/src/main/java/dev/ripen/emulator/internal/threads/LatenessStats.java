package dev.ripen.emulator.internal.threads;

import dev.ripen.emulator.internal.run.TimingReport;

/** Adds up how late workers were, in real seconds. It is guarded by the dispatch lock. */
final class LatenessStats {
    private final ServiceMode work;
    private long finished;
    private double lateness;
    private double maxLateness;
    private double dispatching;
    private double inPolicy;
    private long stalls;
    private double stalledTime;

    LatenessStats(ServiceMode work) {
        this.work = work;
    }

    /** A job finished this long after its planned end. */
    void finished(double late) {
        finished++;
        lateness += late;
        maxLateness = Math.max(maxLateness, late);
    }

    /**
     * An event could have been handled {@code delay} earlier, and handling it took {@code duration}, of which the policy took
     * a part. That part is never a stall, however long it is.
     */
    void handled(double delay, double duration, double policy) {
        inPolicy += policy;
        double own = Math.max(0, duration - policy);
        if (delay + own > work.stall) {
            stalls++;
            stalledTime += delay + own;
        } else {
            dispatching += own;
        }
    }

    TimingReport report(double speed, boolean compensated) {
        double jobs = (double) Math.max(1, finished);
        return new TimingReport(
                speed,
                work.key(),
                compensated,
                (dispatching + inPolicy) / jobs,
                inPolicy / jobs,
                lateness / jobs,
                maxLateness,
                stalls,
                stalledTime);
    }

    /** The report of a load generator, whose jobs were each {@link #finished} as they were submitted. */
    TimingReport ofGenerator(double speed, double dispatchPerJob) {
        return new TimingReport(
                speed,
                work.key(),
                false,
                dispatchPerJob,
                Double.NaN,
                lateness / (double) Math.max(1, finished),
                maxLateness,
                0,
                0);
    }
}
