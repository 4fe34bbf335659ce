package dev.ripen.policies.internal.dispatch;

import java.util.Locale;

/** How a job left a queue. */
public enum Outcome {
    COMPLETED,
    REJECTED,
    TIMED_OUT,
    DISPLACED,
    CANCELLED;

    /** The word for it in traces and metrics. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
