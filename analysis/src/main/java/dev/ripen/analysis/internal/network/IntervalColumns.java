package dev.ripen.analysis.internal.network;

import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.BatchMeans;

/** The half-widths of measured figures, as a table shows them. */
final class IntervalColumns {
    private IntervalColumns() {}

    static Table.Column column(String key, Unit unit) {
        return new Table.Column(key, "95% CI +-", unit);
    }

    static double of(BatchMeans sample, Metric metric) {
        return sample.estimate(metric)
                .ci95()
                .map(BatchEstimate.Interval::halfWidth)
                .orElse(Double.NaN);
    }
}
