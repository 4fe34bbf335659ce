package dev.ripen.emulator.internal.link;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.admission.Admission;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A full buffer drops the packet that the policy ranks lowest, and of equals the latest. Under FCFS that is tail drop. */
final class DropLowest implements Admission {
    private final int capacity;
    private final Policy policy;
    private final Set<Job> present = new LinkedHashSet<>();

    DropLowest(int capacity, Policy policy) {
        this.capacity = capacity;
        this.policy = policy;
    }

    @Override
    public @Nullable Job toDrop(Job job, Scene scene) {
        if (scene.present() < capacity) {
            return null;
        }
        Job lowest = job;
        double least = policy.priority(job, job.arrival());
        for (Job other : present) {
            double priority = scene.waits(other) ? policy.priority(other, job.arrival()) : Double.NaN;
            if (priority < least || (priority == least && other.id() > lowest.id())) {
                lowest = other;
                least = priority;
            }
        }
        return lowest;
    }

    @Override
    public void entered(Job job) {
        present.add(job);
    }

    @Override
    public void left(Job job) {
        present.remove(job);
    }
}
