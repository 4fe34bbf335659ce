package dev.ripen.analysis.internal.metric;

import java.util.List;
import java.util.Locale;

/** A summary of many values. */
public enum Statistic {
    MEAN(Double.NaN),
    P50(50),
    P90(90),
    P99(99),
    P999(99.9),
    MAX(Double.NaN),
    /** The mean with each job weighted by its service, which is what the conservation law fixes. Only waits have it. */
    WEIGHTED(Double.NaN);

    /** The statistics that are reported for every quantity, after the mean. */
    public static final List<Statistic> TAIL = List.of(P50, P90, P99, P999, MAX);

    private final double percent;

    Statistic(double percent) {
        this.percent = percent;
    }

    /** Which percentile this is; NaN if it is none. */
    public double percent() {
        return percent;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
