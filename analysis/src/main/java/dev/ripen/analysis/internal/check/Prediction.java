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
 * @param unmetAssumption why the result does not apply to this scenario; null if it does
 * @param fewestJobs how long a run must be, by theory, before a miss counts against the prediction
 * @param exact for an expectation, the value that theory gives its metric; NaN if there is none
 */
public record Prediction(
        String source,
        Kind kind,
        Metric metric,
        Relation relation,
        double value,
        @Nullable String unmetAssumption,
        double fewestJobs,
        double exact) {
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
        return new Prediction(source, kind, metric, Relation.EQUAL, value, null, 0, Double.NaN);
    }

    public static Prediction bound(String source, Metric metric, Relation relation, double value) {
        return new Prediction(source, Kind.BOUND, metric, relation, value, null, 0, Double.NaN);
    }

    /** The same claim, made of another metric. */
    public Prediction about(Metric other) {
        return new Prediction(source, kind, other, relation, value, unmetAssumption, fewestJobs, exact);
    }

    public static Prediction expected(Target target) {
        return new Prediction(
                "expect", Kind.EXPECTATION, target.metric(), target.relation(), target.value(), null, 0, Double.NaN);
    }

    /** This prediction with an unmet assumption, unless it already has one or the new one is null. */
    public Prediction unless(@Nullable String reason) {
        return unmetAssumption != null
                ? this
                : new Prediction(source, kind, metric, relation, value, reason, fewestJobs, exact);
    }

    public Prediction needing(double jobs) {
        return new Prediction(
                source, kind, metric, relation, value, unmetAssumption, Math.max(jobs, fewestJobs), exact);
    }

    /** This claim in the form in which it is judged. */
    Prediction equivalent() {
        Target same = new Target("", metric, relation, value).equivalent();
        return new Prediction(
                source, kind, same.metric(), same.relation(), same.value(), unmetAssumption, fewestJobs, exact);
    }

    /** This claim, about a metric whose exact value is known. */
    public Prediction knowing(double truth) {
        return new Prediction(source, kind, metric, relation, value, unmetAssumption, fewestJobs, truth);
    }
}
