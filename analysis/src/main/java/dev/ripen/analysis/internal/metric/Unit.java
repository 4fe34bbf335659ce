package dev.ripen.analysis.internal.metric;

/** What a figure counts, and so how it is shown. */
public enum Unit {
    TEXT,
    COUNT,
    NUMBER,
    SECONDS,
    SHARE,
    PER_SECOND,
    SECONDS_SQUARED
}
