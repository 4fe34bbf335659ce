package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.policies.internal.dispatch.Outcome;
import dev.ripen.policies.internal.support.PolicyTraits;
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
public record TrafficSlice(
        Traffic whole,
        long skip,
        long take,
        double stretch,
        int coarseness,
        @Nullable WorkloadCache cache) implements Traffic {
    public TrafficSlice(Traffic whole, long skip, long take, double stretch, int coarseness) {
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
    public SamplingModel samplingModel(int servers, double places, PolicyTraits policy) {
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
            public void left(JobSpec job, Outcome outcome, Followers followers) {
                all.left(job, outcome, stretch == 1 ? followers : delay -> followers.after(delay * stretch));
            }

            @Override
            public boolean proceed(JobRecord job, double now, Followers followers) {
                return all.proceed(job, now, followers);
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
