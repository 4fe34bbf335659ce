package dev.ripen.traces.internal.trace;

/** The ways in which a file may list the same work twice. */
public enum Repeats {
    /** Every row is a job of its own. */
    NONE,
    /** Rows with the same arrival, id, class, owner and service are one job. */
    IDENTICAL,
    /** Rows with the same arrival and id are one job, of which the longest is the latest state. */
    SAME_ID,
    /** A job that lies within another of the same owner is a part of it. */
    NESTED
}
