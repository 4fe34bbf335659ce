package dev.ripen.analysis.internal.stats;

import dev.ripen.policies.internal.dispatch.JobRecord;

/** The work of the jobs that complete, over what the servers could have done in the time between their completions. */
final class UtilisationAccumulator implements Accumulator {
    private static final int WORK = 1;
    private static final int TIME = 2;

    private final int servers;
    private double lastDeparture;

    UtilisationAccumulator(int servers) {
        this.servers = servers;
    }

    @Override
    public int width() {
        return TIME + 1;
    }

    @Override
    public void see(JobRecord job, double[] sums) {
        if (job.status == JobRecord.Status.COMPLETED) {
            sums[0]++;
            sums[WORK] += job.width * job.service;
            sums[TIME] += job.origin + job.finish - lastDeparture;
            lastDeparture = job.origin + job.finish;
        }
    }

    @Override
    public double figure(double[] sums) {
        return sums[TIME] > 0 && servers > 0 ? sums[WORK] / (servers * sums[TIME]) : Double.NaN;
    }
}
