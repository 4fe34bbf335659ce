package dev.ripen.policies.internal.admission;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.support.FloatTolerance;
import org.jspecify.annotations.Nullable;

/** Drops a job of one class for whose service its token bucket has no tokens, and leaves the rest to another rule. */
public final class Policing implements AdmissionPolicy {
    private final int classIndex;
    private final double rate;
    private final double burst;
    private final AdmissionPolicy rest;
    private double tokens;
    private double counted;

    /** The bucket starts full, holds {@code burst} seconds of service, and gains {@code rate} of them a second. */
    public Policing(int classIndex, double rate, double burst, AdmissionPolicy rest) {
        this.classIndex = classIndex;
        this.rate = rate;
        this.burst = burst;
        this.rest = rest;
        tokens = burst;
    }

    @Override
    public @Nullable Job toDrop(Job job, QueueState queue) {
        if (job.classIndex() == classIndex) {
            tokens = Math.min(burst, tokens + rate * (queue.time() - counted));
            counted = queue.time();
            if (job.service() > tokens + FloatTolerance.slack(burst + counted)) {
                return job;
            }
        }
        return rest.toDrop(job, queue);
    }

    @Override
    public void entered(Job job) {
        tokens -= job.classIndex() == classIndex ? job.service() : 0;
        rest.entered(job);
    }

    @Override
    public void left(Job job) {
        rest.left(job);
    }
}
