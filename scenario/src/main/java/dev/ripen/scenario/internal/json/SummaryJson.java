package dev.ripen.scenario.internal.json;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.replication.Summary;
import dev.ripen.emulator.internal.record.Quantity;

/** Pooled figures as JSON, under the names that a single run uses. */
public final class SummaryJson {
    private SummaryJson() {}

    public static Json classes(Summary summary) {
        Json classes = new Json();
        for (String name : summary.classes()) {
            Json json = new Json()
                    .put("loss", summary.figure(new Metric.Loss(name)).value())
                    .put("answered", summary.figure(new Metric.Answered(name)).value());
            for (Quantity quantity : summary.quantities(name)) {
                json.put(
                        quantity.key(),
                        ResultJson.figures(
                                summary.figure(Metric.mean(quantity, name)),
                                summary.percentiles(),
                                statistic -> summary.figure(new Metric.Basic(quantity, statistic, name))
                                        .value()));
            }
            classes.put(name, json);
        }
        return classes;
    }
}
