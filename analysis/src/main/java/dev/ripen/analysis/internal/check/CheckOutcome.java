package dev.ripen.analysis.internal.check;

import dev.ripen.analysis.internal.stats.BatchEstimate;
import java.util.Locale;

/**
 * A prediction, the measurement of the same metric, and what came of comparing them.
 *
 * @param cause why the verdict is what it is
 * @param jobsNeeded about how long a run would decide it; 0 if it is decided, or if a longer run would not help
 * @param byTheory whether the exact value of the metric decided it, where the measurement could not
 */
public record CheckOutcome(
        Prediction prediction,
        BatchEstimate measured,
        Verdict verdict,
        String cause,
        long jobsNeeded,
        boolean byTheory) {
    public CheckOutcome(Prediction prediction, BatchEstimate measured, Verdict verdict, String cause, long jobsNeeded) {
        this(prediction, measured, verdict, cause, jobsNeeded, false);
    }

    /** The cause, with the length of run that would decide the check if there is one. */
    public String reason() {
        return jobsNeeded == 0
                ? cause
                : cause + String.format(Locale.ROOT, "; about %,d jobs would settle it", jobsNeeded);
    }
}
