package dev.ripen.traces.internal.distribution;

import org.apache.commons.math3.special.Gamma;

/** P(S > x) = exp(-(x / scale)^shape). A shape below 1 gives a long tail. */
public record Weibull(double shape, double scale) implements InverseCdfDistribution {
    public static Weibull withMean(double shape, double mean) {
        return new Weibull(shape, mean / Gamma.gamma(1 + 1 / shape));
    }

    @Override
    public double partialMoment(int k, double x) {
        double order = 1 + k / shape;
        double depth = depth(x);
        return Math.pow(scale, k)
                * Gamma.gamma(order)
                * (depth > 700 + 2 * order ? 1 : Gamma.regularizedGammaP(order, depth));
    }

    @Override
    public double survival(double x) {
        return Math.exp(-depth(x));
    }

    @Override
    public double atDepth(double depth) {
        return scale * Math.pow(depth, 1 / shape);
    }

    @Override
    public boolean denseAtZero() {
        return shape <= 1;
    }

    private double depth(double x) {
        return Math.pow(Math.max(0, x) / scale, shape);
    }
}
