package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.JobBlocks;
import dev.ripen.traces.internal.Workload;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Another traffic's jobs, or a stretch of them, at another pace.
 *
 * @param skip how many jobs are left out at the start; the clock then starts with the first that is kept
 * @param take the most jobs that follow
 * @param stretch multiplies the time between arrivals
 * @param coarseness how many times longer than usual the recorder's segments are, which makes short runs cheaper
 * @param cache keeps the jobs for later runs; only slices with the same jobs may share one
 */
record TrafficSlice(
        Traffic whole,
        long skip,
        long take,
        double stretch,
        int coarseness,
        @Nullable WorkloadCache cache) implements Traffic {
    TrafficSlice(Traffic whole, long skip, long take, double stretch, int coarseness) {
        this(whole, skip, take, stretch, coarseness, null);
    }

    @Override
    public List<String> classes() {
        return whole.classes();
    }

    @Override
    public boolean finite() {
        return whole.finite();
    }

    @Override
    public SamplingModel samplingModel(int servers, double places, Policy policy) {
        return whole.samplingModel(servers, places, policy);
    }

    @Override
    public RunConfig.WorkloadEstimate scale(int servers, long jobs) {
        RunConfig.WorkloadEstimate scale = whole.scale(servers, jobs);
        return new RunConfig.WorkloadEstimate(
                scale.meanService(),
                scale.resolution(),
                scale.load() / stretch,
                Math.min(take, scale.expectedJobs()) * coarseness);
    }

    @Override
    public Workload workload(long seed) {
        Workload all = whole.workload(seed);
        return new Workload() {
            private long given;
            private double origin;

            @Override
            public boolean next(JobSpec into) {
                boolean more = given < take && all.next(into);
                if (given++ == 0 && skip > 0) {
                    for (long i = 0; i < skip && more; i++) {
                        more = all.next(into);
                    }
                    origin = into.base;
                }
                into.setTime(into.base - origin, into.offset, stretch);
                return more;
            }

            @Override
            public boolean follow(JobSpec completed, JobSpec into) {
                boolean follows = all.follow(completed, into);
                into.offset *= stretch;
                return follows;
            }

            @Override
            public @Nullable JobBlocks blocks() {
                JobBlocks blocks = all.blocks();
                if (blocks != null && (skip > 0 || take < Long.MAX_VALUE || stretch != 1)) {
                    blocks = blocks.population() == 0 ? JobBlocks.of(this) : null;
                }
                return blocks == null || cache == null ? blocks : cache.blocks(seed, blocks);
            }

            @Override
            public void close() {
                all.close();
            }
        };
    }
}
