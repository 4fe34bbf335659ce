package dev.ripen.analysis.internal.experiment;

/** Whether the figures of a run are corrected by a control variate, where one is valid. */
public enum Estimator {
    /** They are where the length of the run follows from a precision, and in tuning and in the pooling of a sweep. */
    AUTOMATIC,
    PLAIN,
    CONTROL
}
