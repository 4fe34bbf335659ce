package dev.ripen.policies.internal.admission;

import dev.ripen.policies.Job;
import org.jspecify.annotations.Nullable;

/** Drops a job whose class already has its limit in the system, and leaves the rest to another rule. */
public final class ClassLimits implements Admission {
    private final Admission rest;
    private final int[] limits;
    private final int[] counts;

    public ClassLimits(int[] limits, Admission rest) {
        this.rest = rest;
        this.limits = limits.clone();
        counts = new int[limits.length];
    }

    @Override
    public @Nullable Job toDrop(Job job, Scene scene) {
        return counts[job.classIndex()] >= limits[job.classIndex()] ? job : rest.toDrop(job, scene);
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
