package dev.ripen.scenario.internal.sweep;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.ripen.analysis.internal.check.Verdict;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.replication.ReplicationStats;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.scenario.internal.json.ResultJson;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.traces.internal.io.InputException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * One finished replication of one point. As text it is what a store keeps, and what a cluster sends back.
 *
 * @param run the fields that {@code ripen run} would write as JSON
 * @param failures the metrics whose checks failed
 */
public record ReplicationResult(Map<?, ?> run, List<String> failures, List<String> notes, ReplicationStats digest) {
    private static final int FORMAT = 1;
    private static final JsonFactory JSON = new JsonFactory();

    /** Runs a scenario with its seed raised by the number of the replication. */
    public static ReplicationResult run(ConfigNode scenario, int replication, ParseContext context, EngineKind engine) {
        try (Experiment experiment = ScenarioParser.read(scenario, context)) {
            RunPlan plan = experiment.plan();
            Result result = experiment
                    .withPlan(plan.withSeed(plan.seed() + replication))
                    .run(engine, RunListeners.NONE);
            if (result.outcome().partial()) {
                throw new CancellationException("interrupted");
            }
            List<String> failures = result.checks().stream()
                    .filter(check -> check.verdict() == Verdict.FAIL)
                    .map(check -> check.prediction().metric() + " ("
                            + check.prediction().source() + ")")
                    .toList();
            return new ReplicationResult(parse(text(ResultJson.run(result))), failures, result.messages(), ReplicationStats.of(result));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String encode() {
        return text(new Json()
                .put("format", FORMAT)
                .put("run", run)
                .put("failures", failures)
                .put("notes", notes)
                .put("digest", Base64.getEncoder().encodeToString(digest.encode())));
    }

    /** The inverse of {@link #encode}; {@code source} says in an error where the text came from. */
    public static ReplicationResult decode(String text, String source) throws IOException {
        Map<?, ?> fields = parse(text);
        if (fields.get("format") instanceof Number format && format.intValue() > FORMAT) {
            throw new InputException(
                    source + ": a later release of Ripen wrote it; use that release, or another store");
        }
        if (fields.get("run") instanceof Map<?, ?> run
                && fields.get("failures") instanceof List<?> failures
                && fields.get("notes") instanceof List<?> notes
                && fields.get("digest") instanceof String digest) {
            try {
                return new ReplicationResult(
                        run,
                        texts(failures),
                        texts(notes),
                        ReplicationStats.decode(Base64.getDecoder().decode(digest)));
            } catch (IllegalArgumentException e) {
                throw new IOException(e);
            }
        }
        throw new IOException("it is not a run of a sweep");
    }

    private static List<String> texts(List<?> items) {
        return items.stream().map(String::valueOf).toList();
    }

    private static String text(Json json) {
        StringWriter out = new StringWriter();
        try {
            json.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    private static Map<?, ?> parse(String text) throws IOException {
        try (JsonParser parser = JSON.createParser(text)) {
            return parser.nextToken() != null && value(parser) instanceof Map<?, ?> fields ? fields : Map.of();
        }
    }

    private static @Nullable Object value(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                fields.put(name, value(parser));
            }
            return fields;
        }
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return items;
        }
        if (token.isNumeric()) {
            return parser.getNumberValue();
        }
        if (token.isBoolean()) {
            return parser.getBooleanValue();
        }
        return token == JsonToken.VALUE_NULL ? null : parser.getText();
    }
}
