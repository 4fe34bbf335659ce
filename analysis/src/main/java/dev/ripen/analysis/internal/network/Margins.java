package dev.ripen.analysis.internal.network;

import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.stats.Estimate;
import dev.ripen.analysis.internal.stats.Sample;

/** The half-widths of measured figures, as a table shows them. */
final class Margins {
    private Margins() {}

    static Table.Column column(String key, Table.Unit unit) {
        return new Table.Column(key, "+-95%", unit);
    }

    static double of(Sample sample, Metric metric) {
        return sample.estimate(metric).ci95().map(Estimate.Interval::halfWidth).orElse(Double.NaN);
    }
}
