package dev.ripen.analysis.internal.stats;

import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * A measured figure and its uncertainty.
 *
 * @param value NaN if it is undefined, as the wait of a class with no jobs is
 * @param error its standard error; NaN if the run gives none
 * @param batches how many batches the error comes from
 * @param signed whether the figure can be negative
 * @param settled whether the batches were long and full enough for the error to be trusted
 */
public record Estimate(double value, double error, int batches, boolean signed, boolean settled) {
    /** A range of values. */
    public record Interval(double low, double high) {
        public double halfWidth() {
            return (high - low) / 2;
        }
    }

    public Optional<Interval> ci95() {
        return interval(0.05);
    }

    /** The interval that misses the true figure with probability {@code alpha}. */
    public Optional<Interval> interval(double alpha) {
        if (!Double.isFinite(value) || !Double.isFinite(error)) {
            return Optional.empty();
        }
        double half = error == 0
                ? 0
                : error * new TDistribution(null, batches - 1).inverseCumulativeProbability(1 - alpha / 2);
        return Optional.of(new Interval(signed ? value - half : Math.max(0, value - half), value + half));
    }
}
