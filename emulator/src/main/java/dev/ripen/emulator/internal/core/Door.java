package dev.ripen.emulator.internal.core;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.admission.Admission;
import org.jspecify.annotations.Nullable;

/** Counts the jobs in a system, and applies its admission rule. */
public final class Door implements Admission.Scene {
    private final Admission admission;
    private int present;
    private double time;

    public Door(Admission admission) {
        this.admission = admission;
    }

    /**
     * Lets a job in, unless the rule drops it.
     *
     * @return the job that is dropped, which has then left: the newcomer, one that was present, or null
     */
    public @Nullable Task admit(Task task) {
        time = task.origin + task.arrival;
        Task dropped = (Task) admission.toDrop(task, this);
        if (dropped != task) {
            if (dropped != null) {
                leave(dropped);
            }
            present++;
            admission.entered(task);
        }
        return dropped;
    }

    public void leave(Task task) {
        task.leftBehind = --present;
        admission.left(task);
    }

    @Override
    public int present() {
        return present;
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public boolean waits(Job job) {
        return ((Task) job).server == Task.NO_SERVER;
    }
}
