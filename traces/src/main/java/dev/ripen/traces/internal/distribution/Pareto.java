package dev.ripen.traces.internal.distribution;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** A power law from {@code min} up to {@code max}, which is infinite for the unbounded form. */
public record Pareto(double shape, double min, double max) implements InverseCdfDistribution {
    /** The unbounded distribution with this mean. The shape must be above 1. */
    public static Pareto withMean(double shape, double mean) {
        return new Pareto(shape, mean * (shape - 1) / shape, Double.POSITIVE_INFINITY);
    }

    @Override
    public double partialMoment(int k, double x) {
        double logSpan = Math.log(Math.max(min, Math.min(x, max)) / min);
        double integral = k == shape ? logSpan : Math.expm1((k - shape) * logSpan) / (k - shape);
        return shape * Math.pow(min, k) * integral / (1 - cutOff());
    }

    @Override
    public double survival(double x) {
        return x >= max ? 0 : (Math.pow(min / Math.max(min, x), shape) - cutOff()) / (1 - cutOff());
    }

    @Override
    public double atDepth(double depth) {
        double cutOff = cutOff();
        return min * Math.pow(cutOff + Math.exp(-depth) * (1 - cutOff), -1 / shape);
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider stream) {
        double kept = 1 - cutOff();
        return () -> min * Math.pow(1 - stream.nextDouble() * kept, -1 / shape);
    }

    /** The probability that the unbounded distribution puts above {@code max}. */
    private double cutOff() {
        return Math.pow(min / max, shape);
    }

    @Override
    public double tailIndex() {
        return Double.isInfinite(max) ? shape : Double.POSITIVE_INFINITY;
    }
}
