package dev.ripen.executor.internal;

import dev.ripen.policies.internal.dispatch.JobRecord;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** A histogram of waits for each class, in nanoseconds. It is guarded by the dispatch lock. */
final class WaitHistograms {
    private final @Nullable Histogram[] byClass;

    WaitHistograms(int classes) {
        byClass = new Histogram[classes];
    }

    void record(JobRecord task) {
        of(task.classIndex).recordValue((long) (task.waited * 1e9));
    }

    Histogram of(int classIndex) {
        Histogram histogram = byClass[classIndex];
        if (histogram == null) {
            histogram = new Histogram(3);
            byClass[classIndex] = histogram;
        }
        return histogram;
    }
}
