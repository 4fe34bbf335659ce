package dev.ripen.traces.internal;

import dev.ripen.policies.internal.dispatch.JobSpec;

/** Some consecutive jobs of a workload, in arrays. The fields mean what those of {@link JobSpec} do. */
public final class JobBlock {
    public static final int CAPACITY = 256;

    public final double[] base = new double[CAPACITY];
    public final double[] offset = new double[CAPACITY];
    public final double[] service = new double[CAPACITY];
    public final int[] classIndex = new int[CAPACITY];

    public void copyFrom(JobBlock other) {
        System.arraycopy(other.base, 0, base, 0, CAPACITY);
        System.arraycopy(other.offset, 0, offset, 0, CAPACITY);
        System.arraycopy(other.service, 0, service, 0, CAPACITY);
        System.arraycopy(other.classIndex, 0, classIndex, 0, CAPACITY);
    }
}
