package dev.ripen.analysis.internal.stats;

import dev.ripen.policies.internal.dispatch.JobRecord;

/** Measures one figure by keeping sums, which can be added up over any stretches of a run. The first is a count. */
interface Accumulator {
    /** The number of sums. */
    int width();

    /** Adds a job that has completed or been dropped to the sums of the current stretch. */
    void see(JobRecord job, double[] sums);

    double figure(double[] sums);
}
