package dev.ripen.traces.internal.synthetic;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.RandomStreams;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws each job's class and size, a block at a time. Every class has its own stream of sizes. */
final class JobSampler {
    private static final int BLOCK = 128;

    private final UniformRandomProvider classStream;
    private final double[] cumulativeShare;
    private final DoubleSupplier[] samplers;
    private final double[] uniformDraw = new double[BLOCK];
    private final int[] types = new int[BLOCK];
    private final double[] sizes = new double[BLOCK];
    private int used = BLOCK;

    JobSampler(ClassMix mix, long seed) {
        classStream = RandomStreams.of(seed, "class");
        cumulativeShare = mix.parts().stream().mapToDouble(ClassMix.Part::share).toArray();
        Arrays.parallelPrefix(cumulativeShare, Double::sum);
        samplers = mix.samplers(seed, "");
    }

    void draw(JobSpec into) {
        if (used == BLOCK) {
            drawBlock();
        }
        into.classIndex = types[used];
        into.service = sizes[used++];
    }

    private void drawBlock() {
        if (samplers.length > 1) {
            drawTypes();
        }
        for (int i = 0; i < BLOCK; i++) {
            sizes[i] = samplers[types[i]].getAsDouble();
        }
        used = 0;
    }

    /** A binary search of the shares for the whole block at once. It has no branch, which a random class would defeat. */
    private void drawTypes() {
        for (int i = 0; i < BLOCK; i++) {
            uniformDraw[i] = classStream.nextDouble();
            types[i] = 0;
        }
        for (int left = samplers.length; left > 1; left -= left / 2) {
            int half = left / 2;
            for (int i = 0; i < BLOCK; i++) {
                types[i] += half
                        & (int) (Double.doubleToRawLongBits(cumulativeShare[types[i] + half - 1] - uniformDraw[i])
                                >> 63);
            }
        }
    }
}
