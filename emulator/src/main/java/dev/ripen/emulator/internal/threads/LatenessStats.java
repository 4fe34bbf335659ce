package dev.ripen.emulator.internal.threads;

import dev.ripen.emulator.internal.run.TimingReport;

/** Adds up how late workers were, in real seconds. It is guarded by the dispatch lock. */
final class LatenessStats {
    private final ServiceMode work;
    private long finished;
    private double lateness;
    private double maxLateness;
    private double dispatching;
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

    /** An event could have been handled {@code delay} earlier, and handling it took {@code duration}. */
    void handled(double delay, double duration) {
        if (delay + duration > work.stall) {
            stalls++;
            stalledTime += delay + duration;
        } else {
            dispatching += duration;
        }
    }

    TimingReport report(double speed, boolean compensated) {
        double jobs = (double) Math.max(1, finished);
        return new TimingReport(
                speed, work.key(), compensated, dispatching / jobs, lateness / jobs, maxLateness, stalls, stalledTime);
    }
}
