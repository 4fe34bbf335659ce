package dev.ripen.emulator.internal.link;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.admission.AdmissionPolicy;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A full buffer drops the packet that the policy ranks lowest, and of equals the latest. Under FCFS that is tail drop. */
final class DropLowest implements AdmissionPolicy {
    private final int capacity;
    private final Policy policy;
    private final Policy scratch;
    private final Set<Job> present = new LinkedHashSet<>();

    /** A policy ranks only the jobs that wait in it, so the newcomer is ranked by an empty {@code scratch} instance. */
    DropLowest(int capacity, Policy policy, Policy scratch) {
        this.capacity = capacity;
        this.policy = policy;
        this.scratch = scratch;
    }

    @Override
    public @Nullable Job toDrop(Job job, QueueState queue) {
        if (queue.present() < capacity) {
            return null;
        }
        Job lowest = job;
        scratch.add(job, job.arrival());
        double least = scratch.priority(job, job.arrival());
        scratch.finished(scratch.pick(job.arrival()), job.arrival());
        for (Job other : present) {
            double priority = queue.displaceable(other) ? policy.priority(other, job.arrival()) : Double.NaN;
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
