package dev.ripen.traces.internal.distribution;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The logarithm of S is normal, with mean {@code mu} and deviation {@code sigma}. */
public record Lognormal(double mu, double sigma) implements Distribution {
    private static final double REACH = 9;

    public static Lognormal withMean(double mean, double sigma) {
        return new Lognormal(Math.log(mean) - sigma * sigma / 2, sigma);
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider stream) {
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(stream);
        return () -> Math.exp(mu + sigma * normal.sample());
    }

    @Override
    public double partialMoment(int k, double x) {
        return Math.exp(k * mu + k * k * sigma * sigma / 2) * normalTail(k * sigma - score(x));
    }

    @Override
    public double survival(double x) {
        return normalTail(score(x));
    }

    @Override
    public double expect(DoubleUnaryOperator g, double from, double to) {
        double end = Math.min(score(to), REACH + 2 * sigma);
        double sum = 0;
        for (double z = Math.max(score(from), -REACH); z < end; z += 0.25) {
            sum += Quadrature.over(
                    z, Math.min(end, z + 0.25), t -> g.applyAsDouble(Math.exp(mu + sigma * t)) * Math.exp(-t * t / 2));
        }
        return sum / Math.sqrt(2 * Math.PI);
    }

    @Override
    public boolean continuous() {
        return true;
    }

    private double score(double x) {
        return (Math.log(Math.max(0, x)) - mu) / sigma;
    }

    private static double normalTail(double z) {
        return Erf.erfc(z / Math.sqrt(2)) / 2;
    }
}
