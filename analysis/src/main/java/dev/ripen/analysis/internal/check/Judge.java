package dev.ripen.analysis.internal.check;

import dev.ripen.analysis.internal.metric.Figure;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.stats.Estimate;
import dev.ripen.analysis.internal.stats.Sample;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Passes verdicts on the predictions for one run.
 *
 * @param tolerance how far, relatively, a figure may be from its prediction
 * @param jobs the length of the run
 * @param noise how much, in scenario seconds, the machine added to each mean wait
 * @param worstNoise the most that it added to any one job
 * @param exact whether the run is the whole population, as a replay is, so that its figures have no sampling error
 */
public record Judge(Sample sample, double tolerance, long jobs, double noise, double worstNoise, boolean exact) {
    private static final double ALPHA = 0.05;

    /** A worst case can be met exactly, and then the clock's rounding must not break its bound. */
    private static final double ROUNDING = 1e-7;

    /** A judge for a machine that was equally late for all jobs. */
    public Judge(Sample sample, double tolerance, long jobs, double noise, boolean exact) {
        this(sample, tolerance, jobs, noise, noise, exact);
    }

    public List<Check> judge(List<Prediction> predictions) {
        long applicable =
                predictions.stream().filter(p -> p.objection() == null).count();
        return predictions.stream()
                .map(p -> judge(p, ALPHA / (double) Math.max(1, applicable)))
                .toList();
    }

    private Check judge(Prediction prediction, double alpha) {
        Estimate measured = sample.estimate(prediction.metric());
        if (prediction.objection() != null) {
            return new Check(prediction, measured, Verdict.NOT_APPLICABLE, prediction.objection());
        }
        double value = measured.value();
        if (Double.isNaN(value)) {
            return new Check(prediction, measured, Verdict.INCONCLUSIVE, "the run gave no such figure");
        }
        Estimate.Interval band = band(prediction);
        if (exact || hasMaximum(prediction.metric()) || (value == 0 && band.low() == 0 && band.high() == 0)) {
            Estimate.Interval point = new Estimate.Interval(value, value);
            return compare(prediction, measured, point, point, Double.POSITIVE_INFINITY);
        }
        Optional<Estimate.Interval> interval = measured.ci95();
        if (interval.isEmpty() || !measured.settled()) {
            return undecided(
                    prediction, measured, "the run is too short for a trustworthy interval", 10.0 * (double) jobs);
        }
        return compare(prediction, measured, interval.get(), widened(measured, alpha), (double) jobs);
    }

    private Check compare(
            Prediction prediction,
            Estimate measured,
            Estimate.Interval interval,
            Estimate.Interval wide,
            double length) {
        Estimate.Interval band = band(prediction);
        boolean equality = prediction.relation() == Relation.EQUAL;
        if (interval.low() >= band.low() && interval.high() <= band.high()) {
            return new Check(
                    prediction, measured, Verdict.PASS, equality ? "within " + percent(tolerance) : "the bound holds");
        }
        double miss = Math.max(wide.low() - band.high(), band.low() - wide.high());
        if (miss > 0) {
            boolean worstCase = prediction.kind() == Prediction.Kind.BOUND && hasMaximum(prediction.metric());
            if (miss <= (worstCase ? worstNoise : noiseIn(prediction.metric()))) {
                return new Check(
                        prediction,
                        measured,
                        Verdict.INCONCLUSIVE,
                        "the machine's timing noise could explain the miss; use a lower --speed");
            }
            if (length < prediction.fewestJobs()) {
                return undecided(
                        prediction,
                        measured,
                        "the run is too short for this load and service law",
                        prediction.fewestJobs());
            }
            return new Check(
                    prediction,
                    measured,
                    Verdict.FAIL,
                    equality ? "more than " + percent(tolerance) + " off" : "the bound is broken");
        }
        double margin = Math.min(Math.abs(measured.value() - band.low()), Math.abs(measured.value() - band.high()));
        // If the prediction is right the figure will move towards it, so do not plan on a margin that is only luck.
        margin = equality ? Math.max(margin, band.halfWidth() / 2) : margin;
        double shrink = Math.min(100, interval.halfWidth() / margin);
        double needed = Math.max(prediction.fewestJobs(), (double) jobs * Math.max(2, shrink * shrink));
        return undecided(prediction, measured, "the interval is too wide", needed);
    }

    private Estimate.Interval band(Prediction prediction) {
        double value = prediction.value();
        double reach = tolerance * Math.abs(value);
        return switch (prediction.relation()) {
            case EQUAL -> new Estimate.Interval(value - reach, value + reach);
            case AT_MOST ->
                new Estimate.Interval(
                        Double.NEGATIVE_INFINITY,
                        prediction.kind() == Prediction.Kind.BOUND ? value * (1 + ROUNDING) : value);
            case AT_LEAST -> new Estimate.Interval(value, Double.POSITIVE_INFINITY);
        };
    }

    /** A run that missed the rare long waits has a low mean and a low error, so the top is stretched on a log scale. */
    private static Estimate.Interval widened(Estimate measured, double alpha) {
        Estimate.Interval wide = measured.interval(alpha).orElseThrow();
        double value = measured.value();
        if (measured.signed()) {
            return wide;
        }
        return new Estimate.Interval(
                wide.low(), value == 0 ? Double.POSITIVE_INFINITY : value * Math.exp((wide.high() - value) / value));
    }

    /** How far the machine's noise can have moved a metric. */
    private double noiseIn(Metric metric) {
        if (noise == 0) {
            return 0;
        }
        if (metric instanceof Metric.Ratio ratio) {
            return (noiseIn(ratio.left()) + sample.value(ratio) * noiseIn(ratio.right())) / sample.value(ratio.right());
        }
        return metric.isTime() ? noise : 0;
    }

    private static boolean hasMaximum(Metric metric) {
        if (metric instanceof Metric.Ratio ratio) {
            return hasMaximum(ratio.left()) || hasMaximum(ratio.right());
        }
        if (metric instanceof Metric.Difference difference) {
            return hasMaximum(difference.left()) || hasMaximum(difference.right());
        }
        return (metric instanceof Metric.Of of && of.statistic() == Statistic.MAX)
                || (metric instanceof Metric.Detail detail && detail.figure() == Figure.BACKLOG);
    }

    private static Check undecided(Prediction prediction, Estimate measured, String why, double needed) {
        BigDecimal rounded = new BigDecimal(Math.min(needed, 1e18), new MathContext(2, RoundingMode.UP));
        String advice = String.format(Locale.ROOT, "; about %,d jobs would settle it", rounded.longValue());
        return new Check(prediction, measured, Verdict.INCONCLUSIVE, why + advice);
    }

    /** A share as a percentage, to two digits. */
    public static String percent(double share) {
        return Double.isFinite(share)
                ? new BigDecimal(100 * share, new MathContext(2))
                                .stripTrailingZeros()
                                .toPlainString() + "%"
                : "far";
    }
}
