package dev.ripen.traces.internal.synthetic;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import java.util.function.DoubleSupplier;

/** An endless stream of jobs with independent gaps. The first arrives at time 0. */
public final class OpenWorkload implements Workload {
    private static final int JOBS_PER_BASE = 1 << 16;
    private static final int BLOCK = 128;

    private final JobSampler draws;
    private final DoubleSupplier gapDistribution;

    /** Drawn ahead in a block, as the engine's next step waits on each. */
    private final double[] gaps = new double[BLOCK];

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
        into.base = base;
        into.offset = offset;
        draws.draw(into);
        if ((sinceBase & (BLOCK - 1)) == 0) {
            drawGaps();
        }
        offset += gaps[sinceBase & (BLOCK - 1)];
        if (++sinceBase == JOBS_PER_BASE) {
            double moved = base + offset;
            offset -= moved - base;
            base = moved;
            sinceBase = 0;
        }
        return true;
    }

    private void drawGaps() {
        for (int i = 0; i < BLOCK; i++) {
            gaps[i] = gapDistribution.getAsDouble();
        }
    }
}
