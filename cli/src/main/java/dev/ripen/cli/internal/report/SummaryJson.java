package dev.ripen.cli.internal.report;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.stats.Estimate;
import dev.ripen.analysis.internal.sweep.Summary;
import dev.ripen.emulator.internal.record.Quantity;

/** Pooled figures as JSON, under the names that a single run uses. */
public final class SummaryJson {
    private SummaryJson() {}

    public static Json classes(Summary summary) {
        Json classes = new Json();
        for (String name : summary.classes()) {
            Json json =
                    new Json().put("loss", summary.figure(new Metric.Loss(name)).value());
            for (Quantity quantity : Quantity.values()) {
                Estimate mean = summary.figure(Metric.mean(quantity, name));
                Json figures = new Json().put("mean", mean.value()).put("ci95", ResultJson.ci95(mean));
                for (Statistic statistic : Statistic.TAIL) {
                    figures.put(
                            statistic.key(),
                            summary.figure(new Metric.Of(quantity, statistic, name))
                                    .value());
                }
                json.put(quantity.key(), figures);
            }
            classes.put(name, json);
        }
        return classes;
    }
}
