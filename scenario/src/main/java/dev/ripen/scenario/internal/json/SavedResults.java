package dev.ripen.scenario.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ripen.analysis.internal.experiment.Notice;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.MetricParser;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.traces.internal.io.InputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives a result that an earlier release saved the units and notices that it lacks. Those had only their text to show them. */
public final class SavedResults {
    private static final Pattern COMPOUND = Pattern.compile("(.*?\\)) ([/-]) ([\\w.-]+\\(.*)", Pattern.DOTALL);

    private SavedResults() {}

    /** Completes a document, or any part of one, in place. */
    public static JsonNode complete(JsonNode node) {
        node.forEachEntry((key, value) -> {
            if (!key.equals("scenario")) {
                complete(value);
            }
        });
        if (node.isArray()) {
            node.forEach(SavedResults::complete);
        }
        if (node instanceof ObjectNode object) {
            if (object.path("metric").isTextual() && object.has("relation") && !object.has("unit")) {
                object.setAll(new Json()
                        .put("unit", unit(object.get("metric").asText()))
                        .put(
                                "compound",
                                COMPOUND.matcher(object.get("metric").asText()).matches())
                        .tree());
            }
            if (object.path("notes").isArray() && object.has("classes") && !object.has("notices")) {
                object.setAll(notices(object).tree());
            }
        }
        return node;
    }

    private static Json notices(JsonNode run) {
        List<JsonNode> warnings = run.path("warnings").valueStream().toList();
        Json json = new Json()
                .put(
                        "notices",
                        run.path("notes")
                                .valueStream()
                                .map(note -> ResultJson.notice(new Notice(
                                        code(note.asText()),
                                        warnings.contains(note) ? Notice.Level.WARNING : Notice.Level.NOTE,
                                        note.asText())))
                                .toList());
        return run.has("failures")
                ? json.put(
                        "expectationsFailed",
                        run.get("failures")
                                .valueStream()
                                .anyMatch(failure -> failure.asText().endsWith("(expect)")))
                : json;
    }

    private static Notice.Code code(String text) {
        return text.contains("far from the recorded")
                ? Notice.Code.FAR_FROM_RECORDED
                : text.contains("is infinite") ? Notice.Code.INFINITE_MEAN : Notice.Code.GENERAL;
    }

    private static Unit unit(String metric) {
        Matcher parts = COMPOUND.matcher(metric);
        if (parts.matches()) {
            Unit left = unit(parts.group(1));
            return parts.group(2).equals("-") || (left == Unit.SECONDS && unit(parts.group(3)) != Unit.SECONDS)
                    ? left
                    : Unit.NUMBER;
        }
        try {
            return MetricParser.metric(
                            metric.split("\\(", 2)[0] + (metric.contains(".within(") ? "(*, 1s)" : "(*)"),
                            List.of(Metric.ALL))
                    .unit();
        } catch (InputException unknown) {
            return Unit.NUMBER;
        }
    }
}
