package dev.ripen.traces.internal;

import dev.ripen.policies.internal.dispatch.JobSpec;

/** The jobs of a {@link Workload}, a block at a time, and without their owners and labels. One thread calls it. */
@FunctionalInterface
public interface JobBlocks {
    /** Describes the next jobs, and returns how many there are. Only the last block is not full, and 0 follows it. */
    int fill(JobBlock into);

    /** The number of jobs in a closed system, where each completion lets the next job in at once; 0 for an open one. */
    default int population() {
        return 0;
    }

    /** The blocks of a workload in which no job follows from a completion. */
    static JobBlocks of(Workload open) {
        JobSpec job = new JobSpec();
        return into -> {
            int size = 0;
            while (size < JobBlock.CAPACITY && open.next(job)) {
                into.base[size] = job.base;
                into.offset[size] = job.offset;
                into.service[size] = job.service;
                into.classIndex[size++] = job.classIndex;
            }
            return size;
        };
    }
}
