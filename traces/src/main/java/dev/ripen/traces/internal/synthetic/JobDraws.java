package dev.ripen.traces.internal.synthetic;

import dev.ripen.traces.internal.Arrival;
import dev.ripen.traces.internal.Streams;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws each job's class and size. Every class has its own stream of sizes. */
final class JobDraws {
    private final UniformRandomProvider classStream;
    private final double[] cumulativeShare;
    private final DoubleSupplier[] sizes;

    JobDraws(Mix mix, long seed) {
        classStream = Streams.of(seed, "class");
        cumulativeShare = mix.parts().stream().mapToDouble(Mix.Part::share).toArray();
        Arrays.parallelPrefix(cumulativeShare, Double::sum);
        sizes = new DoubleSupplier[mix.size()];
        Arrays.setAll(sizes, type -> mix.service(type).sampler(Streams.of(seed, "service " + type)));
    }

    void draw(Arrival into) {
        int type = 0;
        if (sizes.length > 1) {
            double u = classStream.nextDouble();
            for (int i = 0; i < sizes.length - 1; i++) {
                // Counts the shares below u without a branch, which a random class would always mispredict.
                type += (int) (Double.doubleToRawLongBits(cumulativeShare[i] - u) >>> 63);
            }
        }
        into.classIndex = type;
        into.service = sizes[type].getAsDouble();
    }
}
