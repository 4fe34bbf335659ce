package dev.ripen.traces.internal.synthetic;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.Workload;

/** A fixed population: all are present at time 0, and each completion is replaced at once by a newly drawn job. */
public final class ClosedWorkload implements Workload {
    private final JobSampler draws;
    private int toStart;

    public ClosedWorkload(ClassMix mix, int population, long seed) {
        draws = new JobSampler(mix, seed);
        toStart = population;
    }

    @Override
    public boolean next(JobSpec into) {
        if (toStart == 0) {
            return false;
        }
        toStart--;
        return fill(into);
    }

    @Override
    public boolean follow(JobSpec completed, JobSpec into) {
        return fill(into);
    }

    private boolean fill(JobSpec into) {
        into.base = 0;
        into.offset = 0;
        draws.draw(into);
        return true;
    }
}
