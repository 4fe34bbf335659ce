package dev.ripen.traces.internal.distribution;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** Every value from {@code min} to a larger {@code max} is as likely. */
public record Uniform(double min, double max) implements InverseCdfDistribution {
    @Override
    public DoubleSupplier sampler(UniformRandomProvider stream) {
        return () -> min + (max - min) * stream.nextDouble();
    }

    @Override
    public double partialMoment(int k, double x) {
        double top = Math.max(min, Math.min(x, max));
        return (Math.pow(top, k + 1) - Math.pow(min, k + 1)) / ((k + 1) * (max - min));
    }

    @Override
    public double atDepth(double depth) {
        return max - (max - min) * Math.exp(-depth);
    }

    @Override
    public boolean denseAtZero() {
        return min == 0;
    }
}
