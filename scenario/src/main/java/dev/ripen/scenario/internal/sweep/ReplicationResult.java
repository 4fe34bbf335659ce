package dev.ripen.scenario.internal.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ripen.analysis.internal.check.Verdict;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.queue.QueueControl;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.replication.ReplicationStats;
import dev.ripen.analysis.internal.stats.Regression;
import dev.ripen.emulator.internal.record.ControlSums;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.scenario.internal.json.ResultJson;
import dev.ripen.scenario.internal.json.SavedResults;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import dev.ripen.traces.internal.io.InputException;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;

/**
 * One finished replication of one point. As text it is what a store keeps, and what a cluster sends back.
 *
 * @param run the fields that {@code ripen run} would write as JSON
 * @param failures the metrics whose checks failed
 */
public record ReplicationResult(JsonNode run, List<String> failures, List<String> notes, ReplicationStats digest) {
    private static final int FORMAT = 1;

    /** Runs a scenario with its seed raised by the number of the replication. */
    public static ReplicationResult run(ConfigNode scenario, int replication, ParseContext context, EngineKind engine) {
        try (Experiment experiment = ScenarioParser.read(scenario, context)) {
            RunPlan plan = experiment.plan();
            RunListeners listeners = experiment instanceof QueueScenario queue
                            && plan.preferringControl().controlled()
                    ? QueueControl.joining(RunListeners.NONE, queue.spec())
                    : RunListeners.NONE;
            Result result = experiment
                    .withPlan(plan.withSeed(plan.seed() + replication))
                    .run(engine, listeners);
            if (result.outcome().partial()) {
                throw new CancellationException("interrupted");
            }
            List<String> failures = result.checks().stream()
                    .filter(check -> check.verdict() == Verdict.FAIL)
                    .map(check -> check.prediction().metric() + " ("
                            + check.prediction().source() + ")")
                    .toList();
            return new ReplicationResult(
                    ResultJson.run(result).tree(), failures, result.messages(), ReplicationStats.of(result));
        }
    }

    public String encode() {
        return new Json()
                .put("format", FORMAT)
                .put("run", run)
                .put("failures", failures)
                .put("notes", notes)
                .put("control", encode(digest.control()))
                .put("digest", Base64.getEncoder().encodeToString(digest.encode()))
                .toString();
    }

    /** The inverse of {@link #encode}; {@code source} says in an error where the text came from. */
    public static ReplicationResult decode(String text, String source) throws IOException {
        JsonNode fields = Reader.MAPPER.readTree(text);
        if (fields.path("format").asInt() > FORMAT) {
            throw new InputException(
                    source + ": a later release of Ripen wrote it; use that release, or another store");
        }
        if (!fields.path("run").isObject()
                || !fields.path("failures").isArray()
                || !fields.path("notes").isArray()
                || !fields.path("digest").isTextual()) {
            throw new IOException("it is not a run of a sweep");
        }
        try {
            return new ReplicationResult(
                    SavedResults.complete(fields.get("run")),
                    texts(fields.get("failures")),
                    texts(fields.get("notes")),
                    ReplicationStats.decode(Base64.getDecoder()
                                    .decode(fields.get("digest").asText()))
                            .withControl(control(fields.path("control"))));
        } catch (IllegalArgumentException e) {
            throw new IOException(e);
        }
    }

    private static Json encode(ReplicationStats.Control control) {
        Json regressions = new Json();
        control.regressions()
                .forEach((metric, fit) -> regressions.put(
                        metric,
                        new Json()
                                .put("slope", fit.slope())
                                .put("error", fit.error())
                                .put("batches", fit.batches())));
        return new Json()
                .put("jobs", control.sums().jobs())
                .put("excess", control.sums().excess())
                .put("relaxations", control.sums().relaxations())
                .put("regressions", regressions);
    }

    /** The runs of earlier releases have no control, and are pooled plainly. */
    private static ReplicationStats.Control control(JsonNode fields) {
        Map<String, Regression> regressions = new TreeMap<>();
        fields.path("regressions")
                .forEachEntry((metric, fit) -> regressions.put(
                        metric,
                        new Regression(
                                fit.path("slope").asDouble(),
                                fit.path("error").asDouble(),
                                fit.path("batches").asInt())));
        return new ReplicationStats.Control(
                new ControlSums(
                        fields.path("jobs").asLong(),
                        fields.path("excess").asDouble(),
                        fields.path("relaxations").asDouble()),
                regressions);
    }

    private static List<String> texts(JsonNode items) {
        return items.valueStream().map(JsonNode::asText).toList();
    }

    /** Made on first use, as a sweep with no store reads nothing. */
    private static final class Reader {
        static final ObjectMapper MAPPER = new ObjectMapper();
    }
}
