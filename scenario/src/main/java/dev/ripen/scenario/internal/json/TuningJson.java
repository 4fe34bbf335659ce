package dev.ripen.scenario.internal.json;

import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.tune.TuningReport;
import dev.ripen.policies.PolicySpec;
import dev.ripen.scenario.internal.run.TunedQueue;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON of a tuning. Its field names are a contract: add to them, and change none. */
public final class TuningJson {
    private TuningJson() {}

    public static Json of(TunedQueue tuned) {
        boolean executable = tuned.queue().deployable();
        PolicySpec policy = tuned.report().policy();
        Json json = of(tuned.report(), executable ? ExecutorCode.of(tuned.queue(), policy) : null);
        if (!tuned.slurmConf().isEmpty()) {
            json.put("slurmConf", String.join("\n", tuned.slurmConf()) + "\n");
        }
        Map<String, String> filter = executable ? ExecutorCode.filter(tuned) : Map.of();
        if (!filter.isEmpty()) {
            json.put("filter", filter);
        }
        if (!tuned.controls().isEmpty()) {
            Json controls = new Json();
            tuned.controls().forEach((control, value) -> controls.put(control.toString(), value));
            json.put("controls", controls);
        }
        return json.put("configuration", executable ? ExecutorCode.configuration(tuned.queue(), policy) : null)
                .put("seed", tuned.queue().plan().seed())
                .put("scenario", tuned.scenario().plain());
    }

    private static Json of(TuningReport tuning, @Nullable String executor) {
        TuningReport.Proof proof = tuning.proof();
        TuningReport.OnThreads threads = tuning.threads();
        List<Json> targets = readings(tuning.after().targets());
        for (int i = 0; i < targets.size(); i++) {
            targets.get(i)
                    .put("met", tuning.met(i))
                    .put("margin", tuning.margin(i))
                    .put("expected", tuning.expectedOf(i))
                    .put(
                            "limit",
                            proof == null
                                    ? null
                                    : proof.limits()
                                            .get(tuning.request().targets().get(i)));
        }
        return Json.document()
                .put("feasible", tuning.feasible())
                .put("policy", ResultJson.policy(tuning.policy()))
                .put("targets", targets)
                .put("proven", proof != null)
                .put("reason", tuning.reason())
                .put("method", tuning.byTheory() ? "theory" : "simulation")
                .put("coefficients", tuning.keys())
                .put("tolerance", tuning.request().tolerance())
                .put("validation", tuning.validation())
                .put("before", side(tuning, tuning.original(), tuning.before()))
                .put("after", side(tuning, tuning.policy(), tuning.after()))
                .put(
                        "parts",
                        tuning.parts().stream()
                                .map(part ->
                                        new Json().put("part", part.key()).put("targets", readings(part.targets())))
                                .toList())
                .put(
                        "loads",
                        tuning.loads().stream()
                                .map(load -> new Json()
                                        .put("factor", load.factor())
                                        .put("stable", load.stable())
                                        .put("targets", readings(load.targets())))
                                .toList())
                .put(
                        "threads",
                        threads == null
                                ? null
                                : new Json()
                                        .put("engine", threads.engine().key())
                                        .put("noisy", threads.noisy())
                                        .put("targets", readings(threads.targets())))
                .put("executor", executor)
                .put("warnings", tuning.warnings())
                .put(
                        "notes",
                        Stream.concat(tuning.warnings().stream(), tuning.notes().stream())
                                .toList());
    }

    private static Json side(TuningReport tuning, PolicySpec policy, TuningReport.PolicyMeasurement side) {
        BatchEstimate minimized = side.minimized();
        return new Json()
                .put("policy", ResultJson.policy(policy))
                .put("classes", SummaryJson.classes(side.classes()))
                .put("targets", readings(side.targets()))
                .put(
                        "minimized",
                        minimized == null
                                ? null
                                : new Json()
                                        .put(
                                                "metric",
                                                String.valueOf(tuning.request().minimize()))
                                        .put("measured", minimized.value())
                                        .put("ci95", ResultJson.ci95(minimized)));
    }

    static List<Json> readings(List<TuningReport.TargetOutcome> readings) {
        return readings.stream()
                .map(reading -> new Json()
                        .put("target", reading.target().text())
                        .put("metric", reading.target().metric().toString())
                        .put("unit", reading.target().metric().unit())
                        .put("relation", reading.target().relation().symbol())
                        .put("value", reading.target().value())
                        .put("measured", reading.measured().value())
                        .put("ci95", ResultJson.ci95(reading.measured()))
                        .put("met", reading.met())
                        .put("confirmed", reading.confirmed()))
                .toList();
    }
}
