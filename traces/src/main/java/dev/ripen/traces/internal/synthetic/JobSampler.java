package dev.ripen.traces.internal.synthetic;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.JobBlock;
import dev.ripen.traces.internal.RandomStreams;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws each job's class and size, a block at a time. Every class has its own stream of sizes. */
final class JobSampler {
    private final UniformRandomProvider classStream;
    private final double[] cumulativeShare;
    private final DoubleSupplier[] samplers;
    private final double[] uniformDraw = new double[JobBlock.CAPACITY];
    private final JobBlock drawn = new JobBlock();
    private int used = JobBlock.CAPACITY;

    JobSampler(ClassMix mix, long seed) {
        classStream = RandomStreams.of(seed, "class");
        cumulativeShare = mix.parts().stream().mapToDouble(ClassMix.Part::share).toArray();
        Arrays.parallelPrefix(cumulativeShare, Double::sum);
        samplers = mix.samplers(seed, "");
    }

    void draw(JobSpec into) {
        if (used == JobBlock.CAPACITY) {
            draw(drawn);
            used = 0;
        }
        into.classIndex = drawn.classIndex[used];
        into.service = drawn.service[used++];
    }

    /** Fills in the classes and sizes of a whole block. */
    void draw(JobBlock into) {
        if (samplers.length > 1) {
            drawClasses(into.classIndex);
        }
        for (int i = 0; i < JobBlock.CAPACITY; i++) {
            into.service[i] = samplers[into.classIndex[i]].getAsDouble();
        }
    }

    /** A binary search of the shares for the whole block at once.  */
    private void drawClasses(int[] types) {
        for (int i = 0; i < JobBlock.CAPACITY; i++) {
            uniformDraw[i] = classStream.nextDouble();
            types[i] = 0;
        }
        for (int left = samplers.length; left > 1; left -= left / 2) {
            int half = left / 2;
            for (int i = 0; i < JobBlock.CAPACITY; i++) {
                types[i] += cumulativeShare[types[i] + half - 1] < uniformDraw[i] ? half : 0;
            }
        }
    }
}
