package dev.ripen.analysis.internal.stats;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.emulator.internal.record.ControlSums;

/**
 * Corrects the figures of a sample by its {@link ControlVariate}, where that is safe and gains. The constants are held
 * to the {@code calibration} benchmark.
 *
 * @param total the control over the whole sample
 */
public record Correction(ControlSums total) {
    /** A shorter sample has seen too few long backlogs to tell how the waits follow the control. */
    private static final double FEWEST_RELAXATIONS = 100;

    /** A smaller gain could be luck. */
    private static final double WORTHWHILE = 0.7;

    /** A run stops at its first narrow interval, which is narrow partly by luck, so errors are raised by this factor. */
    static final double STOPPING = 1.15;

    /** A figure that is the control itself still has the rounding of its sums. */
    private static final double ROUNDING = 1e-7;

    /** Whether the control can bear on a metric: one of the waits of completed jobs, and no maximum. */
    static boolean covers(Metric metric) {
        return metric.terms()
                .allMatch(term ->
                        term instanceof Metric.Basic of && !of.statistic().equals(Statistic.MAX));
    }

    boolean longEnough() {
        return total.relaxations() >= FEWEST_RELAXATIONS;
    }

    double value(Metric metric, double plain, double slope) {
        double value = plain - slope * total.deviation();
        return metric instanceof Metric.Difference ? value : Math.max(0, metric.isShare() ? Math.min(1, value) : value);
    }

    /**
     * The corrected estimate, or else the plain one. The control makes up for most of the long waits that a run has missed,
     * so the allowance for them shrinks, though by less than the error does. What is left of it can lie on either side.
     */
    public BatchEstimate apply(Metric metric, BatchEstimate plain, Regression fit) {
        double ratio = fit.error() / plain.error();
        Allowance missed = plain.allowance();
        if (!longEnough() || !(ratio <= WORTHWHILE) || Double.isInfinite(missed.factor())) {
            return plain;
        }
        double kept = Math.sqrt(ratio);
        return new BatchEstimate(
                value(metric, plain.value(), fit.slope()),
                Math.max(STOPPING * fit.error(), ROUNDING * Math.abs(plain.value())),
                fit.batches(),
                plain.signed(),
                plain.settled(),
                new Allowance(
                        missed.spread(),
                        missed.shift() * kept,
                        1 + (missed.factor() - 1) * kept,
                        missed.cause(),
                        false),
                true,
                plain.value());
    }
}
