package dev.ripen.emulator.internal.core;

import dev.ripen.policies.internal.admission.Admission;
import org.jspecify.annotations.Nullable;

/** Counts the jobs in a system, and applies its admission rule. */
public final class Door {
    private final Admission admission;
    private int present;

    public Door(Admission admission) {
        this.admission = admission;
    }

    /**
     * Lets a job in, unless the rule drops it.
     *
     * @return the job that is dropped, which has then left: the newcomer, one that was present, or null
     */
    public @Nullable Task admit(Task task) {
        Task dropped = (Task) admission.toDrop(task, present);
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

    public int present() {
        return present;
    }
}
