package dev.ripen.scenario;

import dev.ripen.analysis.internal.stats.BatchEstimate;

/**
 * A measured figure with its 95% interval. Times are seconds.
 *
 * @param value NaN if it is undefined, as the wait of a class with no jobs is
 * @param low NaN if the run gives no interval
 * @param high infinite if the run sets no upper bound, and NaN if it gives no interval
 */
public record Estimate(double value, double low, double high) {
    static Estimate of(BatchEstimate measured) {
        return measured.interval(0.05)
                .map(ci -> new Estimate(measured.value(), ci.low(), ci.high()))
                .orElse(new Estimate(measured.value(), Double.NaN, Double.NaN));
    }
}
