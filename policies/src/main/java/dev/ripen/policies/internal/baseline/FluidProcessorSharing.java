package dev.ripen.policies.internal.baseline;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.queue.JobQueue;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.policies.internal.support.FluidScheduler;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Exact processor sharing. Every job gains service at the same rate, so one running total serves for all, and a job
 * finishes when the total reaches its value at arrival plus the job's size.
 *
 * <p>Source: Kleinrock, Queueing Systems, volume 2 (1976), chapters 3 and 4.
 */
final class FluidProcessorSharing implements FluidScheduler {
    private final JobQueue byFinish = new JobQueue();
    private final int servers;
    private double served;
    private double clock;

    FluidProcessorSharing(int servers) {
        this.servers = servers;
    }

    @Override
    public void add(Job job, double now) {
        advance(now);
        byFinish.add(served + job.service(), job);
    }

    @Override
    public void remove(Job job, double now) {
        advance(now);
        byFinish.remove(job);
    }

    @Override
    public double nextEvent() {
        return byFinish.isEmpty()
                ? Double.POSITIVE_INFINITY
                : clock + Math.max(0, byFinish.firstKey() - served) * stretch();
    }

    @Override
    public @Nullable Job pollFinished(double now) {
        boolean due = nextEvent() <= now + FloatTolerance.slack(now);
        advance(now);
        return due ? byFinish.removeFirst() : null;
    }

    @Override
    public void drain(Consumer<Job> sink) {
        while (!byFinish.isEmpty()) {
            sink.accept(byFinish.removeFirst());
        }
    }

    private void advance(double now) {
        served = byFinish.isEmpty() ? 0 : served + (now - clock) / stretch();
        clock = now;
    }

    /** The time in which each job gains one second of service. */
    private double stretch() {
        return byFinish.size() <= servers ? 1 : (double) byFinish.size() / servers;
    }
}
