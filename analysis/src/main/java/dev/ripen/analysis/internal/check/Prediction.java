package dev.ripen.analysis.internal.check;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Target;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What theory, or the user, says that a metric will be.
 *
 * @param source the result that it comes from, such as {@code theorem-1}
 * @param value NaN or infinite if the result gives no figure here
 * @param unmet why the result does not apply to this scenario; null if it does
 * @param fewestJobs how long a run must be, by theory, before a miss counts against the prediction
 * @param exact for an expectation, the value that theory gives its metric; NaN if there is none
 * @param plain whether it must be judged by the plain average, as the control variate would make it true by construction
 */
public record Prediction(
        String source,
        Kind kind,
        Metric metric,
        Relation relation,
        double value,
        @Nullable Unmet unmet,
        double fewestJobs,
        double exact,
        boolean plain) {
    /** An assumption that does not hold. Several predictions may share its summary, and differ in the detail. */
    public record Unmet(String summary, String detail) {}

    public @Nullable String unmetAssumption() {
        return unmet == null ? null : unmet.summary + (unmet.detail.isEmpty() ? "" : ": " + unmet.detail);
    }

    /** How strong a claim it is. */
    public enum Kind {
        EXACT,
        LIMIT,
        APPROXIMATION,
        BOUND,
        EXPECTATION;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Prediction of(String source, Kind kind, Metric metric, double value) {
        return new Prediction(source, kind, metric, Relation.EQUAL, value, null, 0, Double.NaN, false);
    }

    public static Prediction bound(String source, Metric metric, Relation relation, double value) {
        return new Prediction(source, Kind.BOUND, metric, relation, value, null, 0, Double.NaN, false);
    }

    /** The same claim, made of another metric. */
    public Prediction about(Metric other) {
        return new Prediction(source, kind, other, relation, value, unmet, fewestJobs, exact, plain);
    }

    public static Prediction expected(Target target) {
        return new Prediction(
                "expect",
                Kind.EXPECTATION,
                target.metric(),
                target.relation(),
                target.value(),
                null,
                0,
                Double.NaN,
                false);
    }

    /** This prediction with an unmet assumption, unless it already has one or the new one is null. */
    public Prediction unless(@Nullable String reason) {
        return unless(reason, "");
    }

    public Prediction unless(@Nullable String reason, String detail) {
        return unmet != null || reason == null
                ? this
                : new Prediction(
                        source, kind, metric, relation, value, new Unmet(reason, detail), fewestJobs, exact, plain);
    }

    /** This prediction, which rests on the assumptions of another as well. */
    public Prediction assuming(Prediction other) {
        return other.unmet == null ? this : unless(other.unmet.summary, other.unmet.detail);
    }

    public Prediction needing(double jobs) {
        return new Prediction(source, kind, metric, relation, value, unmet, Math.max(jobs, fewestJobs), exact, plain);
    }

    /** This claim in the form in which it is judged. */
    Prediction equivalent() {
        Target same = new Target("", metric, relation, value).equivalent();
        return new Prediction(
                source, kind, same.metric(), same.relation(), same.value(), unmet, fewestJobs, exact, plain);
    }

    /** This claim, about a metric whose exact value is known. */
    public Prediction knowing(double truth) {
        return new Prediction(source, kind, metric, relation, value, unmet, fewestJobs, truth, plain);
    }

    /** This claim, to be judged by the plain average. */
    public Prediction uncorrected() {
        return new Prediction(source, kind, metric, relation, value, unmet, fewestJobs, exact, true);
    }
}
