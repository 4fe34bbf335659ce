package dev.ripen.analysis.internal.stats;

import org.jspecify.annotations.Nullable;

/**
 * What an interval must add to the error that a run shows, for the rare events that the run has probably missed. A run
 * that missed the long waits has both a low figure and a low error, so the allowance goes on top.
 *
 * @param spread multiplies the distance from the figure to the top of its interval
 * @param shift is then added to the top
 * @param factor multiplies the result; infinite if the run sets no upper bound
 * @param cause why the run is short, if the allowance is large
 * @param infinite whether the true figure is infinite; the cause then says why
 */
public record Allowance(
        double spread,
        double shift,
        double factor,
        @Nullable String cause,
        boolean infinite) {
    public static final Allowance NONE = new Allowance(1, 0, 1, null, false);

    public static Allowance unbounded(String cause) {
        return new Allowance(1, 0, Double.POSITIVE_INFINITY, cause, false);
    }

    public static Allowance infinite(String cause) {
        return new Allowance(1, 0, Double.POSITIVE_INFINITY, cause, true);
    }

    /** An allowance that covers both. */
    public Allowance max(Allowance other) {
        Allowance worse = !infinite && (other.infinite || other.factor > factor || cause == null) ? other : this;
        return new Allowance(
                Math.max(spread, other.spread),
                Math.max(shift, other.shift),
                Math.max(factor, other.factor),
                worse.cause,
                worse.infinite);
    }
}
