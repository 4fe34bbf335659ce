package dev.ripen.policies.internal.las;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.queue.JobQueue;
import java.util.function.Consumer;

/** Jobs that have come equally far and advance together, in order of the level at which each finishes. */
class Cohort {
    JobQueue jobs = new JobQueue();

    /** How far they have come: their service, or their rank. */
    double level;

    /** Takes over the jobs of a cohort that has caught up, moving whichever set is smaller. */
    final void absorb(Cohort other) {
        if (other.jobs.size() > jobs.size()) {
            JobQueue larger = other.jobs;
            other.jobs = jobs;
            jobs = larger;
        }
        other.jobs.moveAllTo(jobs);
    }

    final void drain(Consumer<Job> sink) {
        while (!jobs.isEmpty()) {
            sink.accept(jobs.removeFirst());
        }
    }
}
