package dev.ripen.traces.internal.distribution;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** The distribution of a quantity S that is not negative. It is immutable; a sampler holds the state. */
public interface Distribution {
    /** Draws from this distribution, using only the given stream. */
    DoubleSupplier sampler(UniformRandomProvider stream);

    /** E[S^k; S <= x] for k of 0, 1 or 2. At infinite x it is the whole moment, which may be infinite. */
    double partialMoment(int k, double x);

    /** E[g(S); from < S <= to]. */
    double expect(DoubleUnaryOperator g, double from, double to);

    /** Whether no single value has a probability of its own. */
    boolean continuous();

    /** The order from which the moments are infinite: the shape of a Pareto tail, and infinity for a lighter one. */
    default double tailIndex() {
        return Double.POSITIVE_INFINITY;
    }

    /** Whether sizes just above zero are so common that E[1 / S] is infinite, and with it a mean slowdown. */
    default boolean denseAtZero() {
        return false;
    }

    /** P(S > x). */
    default double survival(double x) {
        return Math.max(0, 1 - partialMoment(0, x));
    }

    default double mean() {
        return partialMoment(1, Double.POSITIVE_INFINITY);
    }

    default double secondMoment() {
        return partialMoment(2, Double.POSITIVE_INFINITY);
    }

    /** E[min(S, x)^k]. */
    default double truncatedMoment(int k, double x) {
        double tail = survival(x);
        return partialMoment(k, x) + (tail == 0 ? 0 : Math.pow(x, k) * tail);
    }

    /** E[g(S)]. */
    default double expect(DoubleUnaryOperator g) {
        return expect(g, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
}
