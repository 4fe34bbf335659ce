package dev.ripen.policies.internal.admission;

import dev.ripen.policies.Job;
import org.jspecify.annotations.Nullable;

/** Drops a job whose class already has its limit in the system, and leaves the rest to another rule. */
public final class ClassLimits implements AdmissionPolicy {
    private final AdmissionPolicy rest;
    private final int[] limits;
    private final int[] counts;

    public ClassLimits(int[] limits, AdmissionPolicy rest) {
        this.rest = rest;
        this.limits = limits.clone();
        counts = new int[limits.length];
    }

    @Override
    public @Nullable Job toDrop(Job job, QueueState queue) {
        return counts[job.classIndex()] >= limits[job.classIndex()] ? job : rest.toDrop(job, queue);
    }

    @Override
    public void entered(Job job) {
        counts[job.classIndex()]++;
        rest.entered(job);
    }

    @Override
    public void left(Job job) {
        counts[job.classIndex()]--;
        rest.left(job);
    }
}
