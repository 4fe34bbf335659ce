package dev.ripen.analysis.internal.stats;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.ArrayDeque;

/**
 * The most unserved work, which peaks as a job arrives. Departures tell it only if the jobs are served whole and in
 * order, so otherwise there is no figure.
 */
final class BacklogAccumulator implements Accumulator {
    private record Served(double finish, double service) {}

    private final ArrayDeque<Served> recent = new ArrayDeque<>();
    private double work;
    private long lastId = -1;
    private double most;

    @Override
    public int width() {
        return 1;
    }

    @Override
    public void see(JobRecord job, double[] sums) {
        if (job.status != JobRecord.Status.COMPLETED) {
            return;
        }
        sums[0]++;
        most = job.id < lastId || job.preemptions > 0 ? Double.NaN : most;
        lastId = job.id;
        double arrival = job.origin + job.arrival;
        while (!recent.isEmpty() && recent.element().finish <= arrival) {
            work -= recent.remove().service;
        }
        Served first = recent.peek();
        work = first == null ? job.service : work + job.service;
        most = Math.max(most, work - (first == null ? 0 : Math.max(0, first.service - (first.finish - arrival))));
        recent.add(new Served(job.origin + job.finish, job.service));
    }

    @Override
    public double figure(double[] sums) {
        return lastId < 0 ? Double.NaN : most;
    }
}
