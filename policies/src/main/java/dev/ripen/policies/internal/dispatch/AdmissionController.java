package dev.ripen.policies.internal.dispatch;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.admission.AdmissionPolicy;
import org.jspecify.annotations.Nullable;

/** Counts the jobs in a system, and applies its admission rule. */
public final class AdmissionController implements AdmissionPolicy.QueueState {
    private final AdmissionPolicy admission;
    private int present;
    private double time;

    public AdmissionController(AdmissionPolicy admission) {
        this.admission = admission;
    }

    /**
     * Lets a job in, unless the rule drops it.
     *
     * @return the job that is dropped, which has then left: the newcomer, one that was present, or null
     */
    public @Nullable JobRecord admit(JobRecord task) {
        time = task.origin + task.arrival;
        JobRecord dropped = (JobRecord) admission.toDrop(task, this);
        if (dropped != task) {
            if (dropped != null) {
                leave(dropped);
            }
            present++;
            admission.entered(task);
        }
        return dropped;
    }

    public void leave(JobRecord task) {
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
    public boolean displaceable(Job job) {
        return !((JobRecord) job).picked();
    }
}
