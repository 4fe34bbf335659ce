package dev.ripen.traces.internal.synthetic;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.JobBlock;
import dev.ripen.traces.internal.JobBlocks;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** An endless stream of jobs with independent gaps. The first arrives at time 0. */
public final class OpenWorkload implements Workload {
    private static final int JOBS_PER_BASE = 1 << 16;

    private final JobSampler draws;
    private final DoubleSupplier gapDistribution;

    private final JobBlock drawn = new JobBlock();
    private int used = JobBlock.CAPACITY;
    private double base;
    private double offset;
    private int sinceBase;

    private OpenWorkload(ClassMix mix, Distribution gap, long seed) {
        draws = new JobSampler(mix, seed);
        gapDistribution = gap.sampler(RandomStreams.of(seed, "arrivals"));
    }

    /** Poisson arrivals at {@code rate} jobs per second. */
    public static Workload poisson(ClassMix mix, double rate, long seed) {
        return new OpenWorkload(mix, new Exponential(1 / rate), seed);
    }

    @Override
    public boolean next(JobSpec into) {
        if (used == JobBlock.CAPACITY) {
            fill(drawn);
            used = 0;
        }
        into.base = drawn.base[used];
        into.offset = drawn.offset[used];
        into.service = drawn.service[used];
        into.classIndex = drawn.classIndex[used++];
        return true;
    }

    @Override
    public JobBlocks blocks() {
        return this::fill;
    }

    private int fill(JobBlock into) {
        draws.draw(into);
        Arrays.fill(into.base, base);
        double time = offset;
        for (int i = 0; i < JobBlock.CAPACITY; i++) {
            into.offset[i] = time;
            time += gapDistribution.getAsDouble();
        }
        offset = time;
        sinceBase += JobBlock.CAPACITY;
        if (sinceBase == JOBS_PER_BASE) {
            double moved = base + offset;
            offset -= moved - base;
            base = moved;
            sinceBase = 0;
        }
        return JobBlock.CAPACITY;
    }
}
