package dev.ripen.scenario;

import dev.ripen.analysis.internal.check.CheckOutcome;
import dev.ripen.analysis.internal.check.Prediction;

/**
 * A prediction or an expectation, set against a run.
 *
 * @param source the formula that it comes from, or {@code expect}
 * @param metric such as {@code wait.p99(gold)}
 * @param relation {@code =}, {@code <=} or {@code >=}
 * @param predicted the value that was claimed
 * @param measured the run's figure
 * @param verdict what came of the comparison
 * @param reason why
 */
public record Check(
        String source,
        String metric,
        String relation,
        double predicted,
        Estimate measured,
        Verdict verdict,
        String reason) {
    /** What can come of a check. */
    public enum Verdict {
        /** The claim holds. */
        PASS,
        /** The claim is false. */
        FAIL,
        /** The run does not tell. */
        INCONCLUSIVE,
        /** The scenario breaks an assumption of the formula. */
        NOT_APPLICABLE
    }

    static Check of(CheckOutcome check) {
        Prediction claim = check.prediction();
        return new Check(
                claim.source(),
                claim.metric().toString(),
                claim.relation().symbol(),
                claim.value(),
                Estimate.of(check.measured()),
                Verdict.valueOf(check.verdict().name()),
                check.reason());
    }
}
