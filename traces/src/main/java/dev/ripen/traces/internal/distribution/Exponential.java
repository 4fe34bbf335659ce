package dev.ripen.traces.internal.distribution;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The memoryless distribution. */
public record Exponential(double mean) implements InverseCdfDistribution {
    @Override
    public DoubleSupplier sampler(UniformRandomProvider stream) {
        ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(stream);
        return () -> mean * unit.sample();
    }

    @Override
    public double partialMoment(int k, double x) {
        return new Weibull(1, mean).partialMoment(k, x);
    }

    @Override
    public double secondMoment() {
        return 2 * mean * mean;
    }

    @Override
    public double survival(double x) {
        return Math.exp(-Math.max(0, x) / mean);
    }

    @Override
    public double atDepth(double depth) {
        return mean * depth;
    }

    @Override
    public boolean denseAtZero() {
        return true;
    }
}
