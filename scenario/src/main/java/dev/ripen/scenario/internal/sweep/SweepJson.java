package dev.ripen.scenario.internal.sweep;

import dev.ripen.analysis.internal.replication.Summary;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.scenario.internal.json.ResultJson;
import dev.ripen.scenario.internal.json.SummaryJson;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.traces.internal.io.Durations;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The JSON of a sweep. Its field names are a contract: add to them, and change none. */
public final class SweepJson {
    private SweepJson() {}

    public static Json of(Sweep sweep, ParseContext context) {
        List<Json> runs = new ArrayList<>();
        for (Sweep.Finished point : sweep.points()) {
            for (int replication = 0; replication < point.runs().size(); replication++) {
                Json run = new Json().put("point", values(point)).put("replication", replication);
                point.runs().get(replication).forEachEntry(run::put);
                runs.add(run);
            }
        }
        return Json.document()
                .put("vary", sweep.grid().axes().stream().map(SweepJson::axis).toList())
                .put("replications", sweep.grid().replications())
                .put("reused", sweep.reused())
                .put("partial", sweep.partial())
                .put("theoryCurves", TheoryCurves.of(sweep, context))
                .put("points", sweep.points().stream().map(SweepJson::point).toList())
                .put("runs", runs);
    }

    private static Json axis(Grid.Axis axis) {
        return new Json()
                .put("key", axis.key())
                .put("values", axis.values().stream().map(SweepJson::value).toList())
                .put(
                        "numbers",
                        axis.values().stream()
                                .map(text -> Durations.parse(text)
                                        .map(BigDecimal::doubleValue)
                                        .orElse(Double.NaN))
                                .toList());
    }

    static Object value(String text) {
        return ConfigNode.plainNumber(text).<Object>map(number -> number).orElse(text);
    }

    private static Json values(Sweep.Finished point) {
        Json json = new Json();
        point.values().forEach((key, text) -> json.put(key, value(text)));
        return json;
    }

    private static Json point(Sweep.Finished point) {
        Summary summary = point.summary();
        return new Json()
                .put("point", values(point))
                .put("classes", SummaryJson.classes(summary))
                .put(
                        "predictions",
                        summary.theory().stream().map(SweepJson::beside).toList())
                .put(
                        "expectations",
                        summary.expectations().stream().map(SweepJson::beside).toList())
                .put(
                        "expectationsPassed",
                        point.runs().stream()
                                .flatMap(run -> run.path("checks").valueStream())
                                .filter(check -> check.path("source").asText().equals("expect"))
                                .allMatch(
                                        check -> check.path("verdict").asText().equals("pass")))
                .put(
                        "expectationsFailed",
                        point.runs().stream()
                                .flatMap(run -> run.path("checks").valueStream())
                                .anyMatch(check -> check.path("source").asText().equals("expect")
                                        && check.path("verdict").asText().equals("fail")))
                .put(
                        "notices",
                        point.runs().stream()
                                .flatMap(run -> run.path("notices").valueStream())
                                .distinct()
                                .toList())
                .put("failures", point.failures())
                .put("notes", point.notes());
    }

    private static Json beside(Summary.Comparison beside) {
        return ResultJson.prediction(beside.prediction())
                .put("measured", beside.measured().value())
                .put("ci95", ResultJson.ci95(beside.measured()));
    }
}
