package dev.ripen.policies.internal.support;

/**
 * How a two-class form of LAS ranks the favoured jobs. An ordinary job's rank is its attained service x, in units, and
 * the smallest rank runs first.
 */
public enum LasRankFunction {
    /** Always k. */
    FIXED,
    /** x / k. */
    LINEAR,
    /** (log2 x)^(1/k), and 0 up to x = 1. */
    LOG;

    private static final double LOG_TWO = Math.log(2);

    /** The rank of a favoured job at x. */
    public double rank(double x, double k) {
        return switch (this) {
            case FIXED -> k;
            case LINEAR -> x / k;
            case LOG -> Math.pow(Math.max(0, Math.log(x) / LOG_TWO), 1 / k);
        };
    }

    /** How far a favoured job gets while its rank is below this one; perhaps without end. */
    public double reach(double rank, double k) {
        return switch (this) {
            case FIXED -> rank > k ? Double.POSITIVE_INFINITY : 0;
            case LINEAR -> rank * k;
            case LOG -> rank > 0 ? Math.pow(2, Math.pow(rank, k)) : 0;
        };
    }
}
