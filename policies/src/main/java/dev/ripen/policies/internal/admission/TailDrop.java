package dev.ripen.policies.internal.admission;

import dev.ripen.policies.Job;
import org.jspecify.annotations.Nullable;

/** Drops a job that finds the system full. */
public record TailDrop(int capacity) implements AdmissionPolicy {
    @Override
    public @Nullable Job toDrop(Job job, QueueState queue) {
        return queue.present() >= capacity ? job : null;
    }
}
