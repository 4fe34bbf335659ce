package dev.ripen.analysis.internal.check;

import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.emulator.internal.run.TimingReport;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.Remedy;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Passes verdicts on the predictions for one run.
 *
 * @param tolerance how far, relatively, a figure may be from its prediction
 * @param jobs the length of the run
 * @param timing how well real threads kept time; null in virtual time
 * @param exhaustive whether the run is the whole population, as a replay is, so that its figures have no sampling error
 */
public record PredictionChecker(
        BatchMeans sample,
        double tolerance,
        long jobs,
        @Nullable TimingReport timing,
        boolean exhaustive) {
    /** A claim that is only just false passes in half this share of the runs. */
    private static final double PASS_ALPHA = 0.01;

    /** Nobody acts on a formula's pass, which only lets the run vouch for it. */
    private static final double THEORY_ALPHA = 0.05;

    /** Shared among a run's checks. */
    private static final double FAIL_ALPHA = 0.005;

    /** A worst case can be met exactly, and then the clock's rounding must not break its bound. */
    private static final double ROUNDING = 1e-7;

    private static final double LONGEST_RUN = 1e18;

    public List<CheckOutcome> judge(List<Prediction> predictions) {
        long applicable =
                predictions.stream().filter(p -> p.unmetAssumption() == null).count();
        return predictions.stream()
                .map(p -> {
                    CheckOutcome judged = measure(p.equivalent(), FAIL_ALPHA / (double) Math.max(1, applicable));
                    BatchEstimate measured =
                            judged.prediction().metric().equals(p.metric()) ? judged.measured() : estimate(p);
                    return withTheory(
                            new CheckOutcome(p, measured, judged.verdict(), judged.cause(), judged.jobsNeeded()));
                })
                .toList();
    }

    private BatchEstimate estimate(Prediction claim) {
        return (claim.plain() ? sample.controlled(false) : sample).estimate(claim.metric());
    }

    /** The verdict of the measurement alone. */
    private CheckOutcome measure(Prediction claim, double alpha) {
        BatchEstimate measured = estimate(claim);
        String unmet = claim.unmetAssumption();
        if (unmet != null) {
            return new CheckOutcome(claim, measured, Verdict.NOT_APPLICABLE, unmet, 0);
        }
        if (isExactTail(claim) && timing != null && !timing.compensated()) {
            String cause = "this run keeps the machine's overhead, which theory leaves out";
            return new CheckOutcome(claim, measured, Verdict.NOT_APPLICABLE, cause, 0);
        }
        Optional<String> infinity = sample.model().infinity(claim.metric());
        if (infinity.isPresent()) {
            boolean refuted = !claim.metric().compound() && claim.relation() != Relation.AT_LEAST;
            return new CheckOutcome(claim, measured, refuted ? Verdict.FAIL : Verdict.INCONCLUSIVE, infinity.get(), 0);
        }
        double value = measured.value();
        BatchEstimate.Interval band = band(claim);
        if (!(value > band.high())
                && claim.relation() == Relation.AT_MOST
                && sample.exceededByUnfinished(claim.metric(), band.high())) {
            return Double.isInfinite(measured.allowance().factor())
                    ? new CheckOutcome(
                            claim, measured, Verdict.FAIL, "the unfinished jobs have waited too long already", 0)
                    : undecided(
                            claim,
                            measured,
                            "the unfinished jobs have waited long enough to break it",
                            10.0 * (double) jobs);
        }
        if (Double.isNaN(value)) {
            return new CheckOutcome(claim, measured, Verdict.INCONCLUSIVE, "the run gave no such figure", 0);
        }
        if (claim.relation() == Relation.AT_MOST
                && Math.max(value, sample.model().ceiling(claim.metric())) <= band.high()) {
            return new CheckOutcome(claim, measured, Verdict.PASS, "a timeout bounds every wait", 0);
        }
        if (exhaustive || hasMaximum(claim.metric()) || (value == 0 && band.low() == 0 && band.high() == 0)) {
            BatchEstimate.Interval point = new BatchEstimate.Interval(value, value);
            return compare(claim, measured, point, point, Double.POSITIVE_INFINITY);
        }
        Optional<BatchEstimate.Interval> interval =
                measured.interval(claim.kind() == Prediction.Kind.EXPECTATION ? PASS_ALPHA : THEORY_ALPHA);
        if (interval.isEmpty() || !measured.settled()) {
            return undecided(claim, measured, "the run is too short for a trustworthy interval", 10.0 * (double) jobs);
        }
        return compare(claim, measured, interval.get(), widened(measured, alpha), (double) jobs);
    }

    /**
     * Lets the exact value of an expectation's metric decide it, unless the measurement contradicts that. Theory leaves
     * out the machine, so it passes nothing on threads, and says nothing of a run that keeps its overhead.
     */
    private CheckOutcome withTheory(CheckOutcome check) {
        Prediction claim = check.prediction();
        if (!Double.isFinite(claim.exact()) || (timing != null && !timing.compensated())) {
            return check;
        }
        double slack = 1e-9 * Math.abs(claim.exact());
        boolean holds =
                band(claim).distanceTo(new BatchEstimate.Interval(claim.exact() - slack, claim.exact() + slack)) <= 0;
        String theory = "theory gives exactly "
                + (claim.metric().isTime()
                        ? Durations.format(claim.exact())
                        : claim.metric().isShare()
                                ? Durations.digits(100 * claim.exact()) + "%"
                                : Durations.digits(claim.exact()));
        if (check.verdict() == (holds ? Verdict.FAIL : Verdict.PASS)) {
            return new CheckOutcome(
                    claim, check.measured(), Verdict.INCONCLUSIVE, theory + ", but this run disagrees", 2 * jobs);
        }
        if (check.verdict() != Verdict.INCONCLUSIVE || (holds && timing != null)) {
            return check;
        }
        return new CheckOutcome(claim, check.measured(), holds ? Verdict.PASS : Verdict.FAIL, theory, 0, true);
    }

    private CheckOutcome compare(
            Prediction claim,
            BatchEstimate measured,
            BatchEstimate.Interval interval,
            BatchEstimate.Interval wide,
            double length) {
        BatchEstimate.Interval band = band(claim);
        boolean equality = claim.relation() == Relation.EQUAL;
        if (band.contains(interval)) {
            return new CheckOutcome(
                    claim, measured, Verdict.PASS, equality ? "within " + percent(tolerance) : "the bound holds", 0);
        }
        double miss = band.distanceTo(wide);
        if (miss > 0) {
            if (miss <= noiseIn(claim)) {
                return new CheckOutcome(
                        claim,
                        measured,
                        Verdict.INCONCLUSIVE,
                        "the machine's timing noise could explain the miss; use a lower " + Remedy.SPEED,
                        0);
            }
            if (length < claim.fewestJobs()) {
                return undecided(
                        claim, measured, "the run is too short for this load and these sizes", claim.fewestJobs());
            }
            return new CheckOutcome(
                    claim,
                    measured,
                    Verdict.FAIL,
                    equality ? "more than " + percent(tolerance) + " off" : "the bound is broken",
                    0);
        }
        double margin = Math.min(Math.abs(measured.value() - band.low()), Math.abs(measured.value() - band.high()));
        // If the prediction is right the figure will move towards it, so do not plan on a margin that is only luck.
        margin = equality ? Math.max(margin, band.halfWidth() / 2) : margin;
        double shrink = Math.min(100, interval.halfWidth() / margin);
        double needed = Math.max(claim.fewestJobs(), (double) jobs * Math.max(2, shrink * shrink));
        // What a heavy tail hides shrinks far more slowly than an error does.
        while (needed < LONGEST_RUN
                && (sample.model().allowance(claim.metric(), needed).factor() - 1) * Math.abs(measured.value())
                        > margin) {
            needed *= 10;
        }
        return undecided(
                claim,
                measured,
                Objects.requireNonNullElse(measured.allowance().cause(), "the interval is too wide"),
                needed);
    }

    private BatchEstimate.Interval band(Prediction claim) {
        boolean worstCase = claim.kind() == Prediction.Kind.BOUND && claim.relation() == Relation.AT_MOST;
        return BatchEstimate.Interval.meeting(
                claim.relation(), claim.value() * (worstCase ? 1 + ROUNDING : 1), tolerance);
    }

    /** A run that missed the rare long waits has a low mean and a low error, so the top is stretched on a log scale. */
    private static BatchEstimate.Interval widened(BatchEstimate measured, double alpha) {
        BatchEstimate.Interval wide = measured.interval(alpha).orElseThrow();
        double value = measured.value();
        if (measured.signed()) {
            return wide;
        }
        double stretched = value * Math.exp((value - wide.low()) / value);
        return new BatchEstimate.Interval(
                wide.low(), value == 0 ? Double.POSITIVE_INFINITY : wide.high() + stretched - (2 * value - wide.low()));
    }

    /** How far the machine's lateness can have moved a claim's metric. */
    private double noiseIn(Prediction claim) {
        if (timing == null || !timing.compensated()) {
            return 0;
        }
        double worst = timing.maxLateness() * timing.speed();
        if (claim.metric() instanceof Metric.Basic of && of.isShare()) {
            return worst > tolerance * of.statistic().parameter() ? 1 : 0;
        }
        boolean tail = claim.metric().terms().anyMatch(PredictionChecker::isTail) || hasMaximum(claim.metric());
        return noiseIn(claim.metric(), tail ? worst : timing.addedWait());
    }

    private static boolean isExactTail(Prediction claim) {
        return claim.kind() == Prediction.Kind.EXACT && isTail(claim.metric());
    }

    /** A few stalls can move a percentile or a share far more than they move a mean. */
    private static boolean isTail(Metric metric) {
        return metric instanceof Metric.Basic of
                && (of.isShare() || of.statistic().kind() == Statistic.Kind.PERCENTILE);
    }

    private double noiseIn(Metric metric, double noise) {
        if (metric instanceof Metric.Ratio ratio) {
            return (noiseIn(ratio.left(), noise) + sample.value(ratio) * noiseIn(ratio.right(), noise))
                    / sample.value(ratio.right());
        }
        return metric.isTime() ? noise : 0;
    }

    private static boolean hasMaximum(Metric metric) {
        return metric.terms()
                .anyMatch(term ->
                        (term instanceof Metric.Basic of && of.statistic().equals(Statistic.MAX))
                                || (term instanceof Metric.Detail detail && detail.figure() == DetailKind.BACKLOG));
    }

    private static CheckOutcome undecided(Prediction claim, BatchEstimate measured, String cause, double needed) {
        long rounded =
                needed < LONGEST_RUN ? new BigDecimal(needed, new MathContext(2, RoundingMode.UP)).longValue() : 0;
        return new CheckOutcome(claim, measured, Verdict.INCONCLUSIVE, cause, rounded);
    }

    /** A share as a percentage, to two digits. */
    public static String percent(double share) {
        return Double.isFinite(100 * share)
                ? new BigDecimal(100 * share, new MathContext(2))
                                .stripTrailingZeros()
                                .toPlainString() + "%"
                : "far";
    }
}
