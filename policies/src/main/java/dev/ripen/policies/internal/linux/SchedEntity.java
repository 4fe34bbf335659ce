package dev.ripen.policies.internal.linux;

import dev.ripen.policies.Job;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a scheduler remembers of a task. Its jobs are the task's bursts. Times are nanoseconds. */
class SchedEntity {
    /** The present burst; null while the task sleeps. */
    @Nullable
    Job job;

    int nice;

    /** Its place among equals: the smaller goes first. */
    long sequence;

    long asleepSince;

    /** Whether a task that woke is to have its server. */
    boolean displaced;

    final Job job() {
        return Objects.requireNonNull(job);
    }
}
