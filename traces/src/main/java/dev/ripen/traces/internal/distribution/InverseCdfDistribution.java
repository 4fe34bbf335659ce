package dev.ripen.traces.internal.distribution;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** A continuous distribution whose tail can be inverted, which is enough to sample it and to average over it. */
interface InverseCdfDistribution extends Distribution {
    /** The x at which P(S > x) is e^-depth. */
    double atDepth(double depth);

    @Override
    default DoubleSupplier sampler(UniformRandomProvider stream) {
        DoubleSupplier depths = new Exponential(1).sampler(stream);
        return () -> atDepth(depths.getAsDouble());
    }

    /** Integrates over the depth, in panels that widen with it, so that even a heavy tail is covered. */
    @Override
    default double expect(DoubleUnaryOperator g, double from, double to) {
        double end = Math.min(300, -Math.log(survival(to)));
        double sum = 0;
        for (double depth = from <= 0 ? 0 : -Math.log(survival(from)); depth < end; ) {
            double next = Math.min(end, depth + Math.max(1e-4, Math.min(0.15 * depth, 0.1 + 0.05 * depth)));
            sum += Quadrature.over(depth, next, d -> g.applyAsDouble(atDepth(d)) * Math.exp(-d));
            depth = next;
        }
        return sum;
    }

    @Override
    default boolean continuous() {
        return true;
    }
}
