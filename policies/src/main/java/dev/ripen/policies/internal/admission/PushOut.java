package dev.ripen.policies.internal.admission;

import dev.ripen.policies.Job;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A tagged job that finds the system full takes the place of the latest untagged job that has not begun, if there is one. */
public final class PushOut implements AdmissionPolicy {
    private final int capacity;
    private final Set<Integer> tagged;
    private final TreeMap<Long, Job> untagged = new TreeMap<>();

    public PushOut(int capacity, Set<Integer> tagged) {
        this.capacity = capacity;
        this.tagged = tagged;
    }

    @Override
    public @Nullable Job toDrop(Job job, QueueState queue) {
        if (queue.present() < capacity) {
            return null;
        }
        if (tagged.contains(job.classIndex())) {
            for (Job other : untagged.descendingMap().values()) {
                if (queue.displaceable(other)) {
                    return other;
                }
            }
        }
        return job;
    }

    @Override
    public void entered(Job job) {
        if (!tagged.contains(job.classIndex())) {
            untagged.put(job.id(), job);
        }
    }

    @Override
    public void left(Job job) {
        untagged.remove(job.id());
    }
}
