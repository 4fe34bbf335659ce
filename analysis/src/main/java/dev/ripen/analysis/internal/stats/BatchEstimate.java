package dev.ripen.analysis.internal.stats;

import dev.ripen.analysis.internal.metric.Relation;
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
 * @param allowance widens the interval, and its top most
 * @param twoSided whether it widens the bottom as much, as it must where a missed event could lower the figure
 * @param sampleValue the figure of the run itself, which is the value unless a control variate has corrected that
 */
public record BatchEstimate(
        double value,
        double error,
        int batches,
        boolean signed,
        boolean settled,
        Allowance allowance,
        boolean twoSided,
        double sampleValue) {
    /** A range of values. */
    public record Interval(double low, double high) {
        /** The values that stand in this relation to a stated one. An equation has a relative tolerance. */
        public static Interval meeting(Relation relation, double value, double tolerance) {
            return switch (relation) {
                case EQUAL -> new Interval(value - tolerance * Math.abs(value), value + tolerance * Math.abs(value));
                case AT_MOST -> new Interval(Double.NEGATIVE_INFINITY, value);
                case AT_LEAST -> new Interval(value, Double.POSITIVE_INFINITY);
            };
        }

        public double halfWidth() {
            return (high - low) / 2;
        }

        public boolean contains(Interval other) {
            return other.low >= low && other.high <= high;
        }

        /** The gap between the two; negative if they overlap. */
        public double distanceTo(Interval other) {
            return Math.max(other.low - high, low - other.high);
        }
    }

    /** An estimate with no allowance. */
    public BatchEstimate(double value, double error, int batches, boolean signed, boolean settled) {
        this(value, error, batches, signed, settled, Allowance.NONE, false, value);
    }

    public boolean corrected() {
        return Double.compare(value, sampleValue) != 0;
    }

    /** The 95% interval; none if the run gives no error, or sets no upper bound. */
    public Optional<Interval> ci95() {
        return interval(0.05).filter(interval -> Double.isFinite(interval.high()));
    }

    /** The interval that misses the true figure with probability {@code alpha}. Its top may be infinite. */
    public Optional<Interval> interval(double alpha) {
        if (!Double.isFinite(value) || !Double.isFinite(error)) {
            return Optional.empty();
        }
        double half = error == 0
                ? 0
                : error * new TDistribution(null, batches - 1).inverseCumulativeProbability(1 - alpha / 2);
        double reach = half * allowance.spread() + allowance.shift();
        double above = Double.isInfinite(allowance.factor())
                ? Double.POSITIVE_INFINITY
                : reach + (Math.abs(value) + reach) * (allowance.factor() - 1);
        if (signed) {
            return Optional.of(new Interval(value - above, value + above));
        }
        double low = twoSided ? (value - reach) / allowance.factor() : value - half * Math.sqrt(allowance.spread());
        return Optional.of(new Interval(Math.max(0, low), value + above));
    }

    /** This estimate with another error, from so many batches. */
    public BatchEstimate withError(double other, int count) {
        return new BatchEstimate(value, other, count, signed, settled, allowance, twoSided, sampleValue);
    }
}
