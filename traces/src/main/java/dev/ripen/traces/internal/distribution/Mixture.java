package dev.ripen.traces.internal.distribution;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;

/**
 * One of several distributions, chosen by weight. Hyperexponential distributions are mixtures of exponentials, and empirical ones of
 * constants or uniform stretches.
 *
 * @param weights normalised to sum to 1
 */
public record Mixture(List<Double> weights, List<Distribution> distributions) implements Distribution {
    public Mixture {
        double total = weights.stream().mapToDouble(Double::doubleValue).sum();
        weights = weights.stream().map(weight -> weight / total).toList();
        distributions = List.copyOf(distributions);
    }

    /** Two exponential phases that each bring half of the work, for a coefficient of variation above 1. */
    public static Mixture hyperexponential(double mean, double cv) {
        double p = (1 + Math.sqrt((cv * cv - 1) / (cv * cv + 1))) / 2;
        return new Mixture(
                List.of(p, 1 - p), List.of(new Exponential(mean / (2 * p)), new Exponential(mean / (2 * (1 - p)))));
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider stream) {
        DiscreteSampler choice = GuideTableDiscreteSampler.of(
                stream, weights.stream().mapToDouble(Double::doubleValue).toArray());
        DoubleSupplier[] samplers = distributions.stream()
                .map(distribution -> distribution.sampler(stream))
                .toArray(DoubleSupplier[]::new);
        return () -> samplers[choice.sample()].getAsDouble();
    }

    @Override
    public double partialMoment(int k, double x) {
        return average(distribution -> distribution.partialMoment(k, x));
    }

    @Override
    public double survival(double x) {
        return average(distribution -> distribution.survival(x));
    }

    @Override
    public double expect(DoubleUnaryOperator g, double from, double to) {
        return average(distribution -> distribution.expect(g, from, to));
    }

    @Override
    public boolean continuous() {
        return distributions.stream().allMatch(Distribution::continuous);
    }

    @Override
    public double tailIndex() {
        return distributions.stream().mapToDouble(Distribution::tailIndex).min().orElseThrow();
    }

    @Override
    public boolean denseAtZero() {
        return distributions.stream().anyMatch(Distribution::denseAtZero);
    }

    private double average(ToDoubleFunction<Distribution> figure) {
        double sum = 0;
        for (int i = 0; i < distributions.size(); i++) {
            sum += weights.get(i) * figure.applyAsDouble(distributions.get(i));
        }
        return sum;
    }
}
