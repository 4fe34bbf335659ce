package dev.ripen.traces.internal.distribution;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** Always the same value. */
public record Constant(double mean) implements Distribution {
    @Override
    public DoubleSupplier sampler(UniformRandomProvider stream) {
        return () -> mean;
    }

    @Override
    public double partialMoment(int k, double x) {
        return mean <= x ? Math.pow(mean, k) : 0;
    }

    @Override
    public double expect(DoubleUnaryOperator g, double from, double to) {
        return from < mean && mean <= to ? g.applyAsDouble(mean) : 0;
    }

    @Override
    public boolean continuous() {
        return false;
    }
}
