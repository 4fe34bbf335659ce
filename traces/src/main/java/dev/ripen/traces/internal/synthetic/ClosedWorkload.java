package dev.ripen.traces.internal.synthetic;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.policies.internal.dispatch.Outcome;
import dev.ripen.traces.internal.JobBlock;
import dev.ripen.traces.internal.JobBlocks;
import dev.ripen.traces.internal.Workload;

/** A fixed population: all are present at time 0, and each completion is replaced at once by a newly drawn job. */
public final class ClosedWorkload implements Workload, JobBlocks {
    private final JobSampler draws;
    private final int population;
    private int toStart;

    public ClosedWorkload(ClassMix mix, int population, long seed) {
        draws = new JobSampler(mix, seed);
        this.population = population;
        toStart = population;
    }

    @Override
    public boolean next(JobSpec into) {
        if (toStart == 0) {
            return false;
        }
        toStart--;
        into.base = 0;
        into.offset = 0;
        draws.draw(into);
        return true;
    }

    @Override
    public void left(JobSpec job, Outcome outcome, Followers followers) {
        if (outcome == Outcome.COMPLETED) {
            draws.draw(followers.after(0));
        }
    }

    @Override
    public JobBlocks blocks() {
        return this;
    }

    @Override
    public int fill(JobBlock into) {
        draws.draw(into);
        return JobBlock.CAPACITY;
    }

    @Override
    public int population() {
        return population;
    }
}
