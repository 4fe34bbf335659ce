package dev.ripen.emulator.internal.core;

import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.Workload;
import java.util.Arrays;

/** Reuses jobs, so that a run in its steady state allocates nothing per job. One thread calls it. */
public final class JobRecordPool {
    private JobRecord[] idle = new JobRecord[16];
    private int size;

    public int size() {
        return size;
    }

    public JobRecord take() {
        return size == 0 ? new JobRecord() : idle[--size];
    }

    public void give(JobRecord job) {
        if (size == idle.length) {
            idle = Arrays.copyOf(idle, 2 * size);
        }
        job.owner = null;
        job.label = null;
        idle[size++] = job;
    }

    /** The workload's own stream, in jobs from this pool. */
    public ArrivalStream.Source streamOf(Workload workload) {
        return () -> {
            JobRecord job = take();
            return workload.next(job) ? job : null;
        };
    }
}
