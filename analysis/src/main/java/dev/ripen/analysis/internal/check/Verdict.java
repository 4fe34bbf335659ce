package dev.ripen.analysis.internal.check;

import java.util.Locale;

/** The outcome of a check. */
public enum Verdict {
    /** The interval lies within the tolerance of the prediction, or on the right side of a bound. */
    PASS,
    /** The interval, widened for the number of checks, lies wholly outside. */
    FAIL,
    /** Neither. */
    INCONCLUSIVE,
    /** The scenario breaks an assumption of the result. */
    NOT_APPLICABLE;

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
