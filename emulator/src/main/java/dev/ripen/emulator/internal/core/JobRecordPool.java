package dev.ripen.emulator.internal.core;

import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.Workload;
import java.util.Arrays;

/** Reuses tasks, so that a run in its steady state allocates nothing per job. One thread calls it. */
public final class JobRecordPool {
    private JobRecord[] idle = new JobRecord[16];
    private int size;

    public int size() {
        return size;
    }

    public JobRecord take() {
        return size == 0 ? new JobRecord() : idle[--size];
    }

    public void give(JobRecord task) {
        if (size == idle.length) {
            idle = Arrays.copyOf(idle, 2 * size);
        }
        task.owner = null;
        task.label = null;
        idle[size++] = task;
    }

    /** The workload's own stream, in tasks from this pool. */
    public ArrivalStream.Source streamOf(Workload workload) {
        return () -> {
            JobRecord task = take();
            return workload.next(task) ? task : null;
        };
    }
}
