package dev.ripen.executor.internal;

import java.util.Locale;

/** How a task left an executor. */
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
