package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.queue.TraceTraffic;
import dev.ripen.cli.internal.report.Formats;
import dev.ripen.cli.internal.report.ResultText;
import dev.ripen.cli.internal.report.TraceReport;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.PolicyParser;
import dev.ripen.scenario.internal.parse.QueueParser;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.trace.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ripen replay}. */
@Command(
        description = "Replay a trace under each policy, and compare the waits.",
        footer = {
            "  ripen replay examples/jobs.csv --policy fcfs las --load 0.95",
            "  ripen replay examples/jobs.csv --policy '{type: additive, a: {bulk: 50ms, gold: 0}}'"
        })
final class ReplayCommand extends Subcommand {
    private static final double MANY_SLICES = 1e9;

    @Parameters(paramLabel = "TRACE", arity = "0..1", description = "A trace file; - is standard input.")
    private @Nullable Path file;

    @Option(
            names = "--policy",
            paramLabel = "P",
            arity = "1..*",
            description = "Policies to compare: each a type, or YAML (fcfs).")
    private List<String> policies = new ArrayList<>();

    @Option(names = "--servers", paramLabel = "N", description = "The number of servers (1).")
    private String servers = "1";

    @Option(names = "--load", paramLabel = "L", description = "Rescale the arrivals to this load per server.")
    private @Nullable Double load;

    @Mixin
    private TraceOptions traces = new TraceOptions();

    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    public Integer call() {
        if (file == null && policies.size() < 2) {
            throw new InputException("replay needs a trace: ripen replay TRACE --policy P...");
        }
        if (load != null && !(load >= 1e-9 && load <= 1e9)) {
            throw new InputException("--load must be a number above 0, such as 0.95");
        }
        // A trace that follows --policy was taken for one more policy.
        Path path = file == null ? Path.of(policies.remove(policies.size() - 1)) : file;
        List<ConfigNode> roots = scenarios();
        int serverCount = QueueParser.servers(roots.get(0));
        ParseContext context = scenario.context(path);
        List<String> labels = ResultText.labels(roots.stream()
                .map(root -> PolicyParser.spec(root.get("policy")))
                .toList());
        options.declareFiles(scenario.declareFiles(new FileConflicts()).input(path, "the trace"), labels);
        try (Trace trace = traces.load(path)) {
            TraceTraffic replay =
                    load == null ? new TraceTraffic(trace, 1) : TraceTraffic.atLoad(trace, load, serverCount);
            List<QueueScenario> queues = roots.stream()
                    .map(root -> QueueParser.read(root, context, replay))
                    .toList();
            TraceTraffic paced = (TraceTraffic) queues.get(0).traffic();
            queues.forEach(queue -> warnIfSlow(queue, trace));

            return options.run(
                    IntStream.range(0, queues.size())
                            .mapToObj(i -> new RunOptions.Entry(labels.get(i), queues.get(i), null))
                            .toList(),
                    EngineKind.VIRTUAL,
                    out(),
                    (writer, results) -> {
                        TraceReport.replayed(writer, paced, serverCount);
                        ResultText.compare(writer, results);
                    },
                    json -> json.put(
                            "trace",
                            TraceReport.totals(new Json(), trace.summary()).put("stretch", paced.stretch())));
        }
    }

    private void warnIfSlow(QueueScenario queue, Trace trace) {
        queue.config().usualSlice().ifPresent(slice -> {
            double slices = trace.summary().totalService() / slice;
            if (slices > MANY_SLICES) {
                err().println("ripen: " + Formats.safe(queue.policy().spec().type()) + " cuts this trace into up to "
                        + Formats.count((long) slices) + " slices, which takes long; use --limit, or longer slices");
                err().flush();
            }
        });
    }

    /** A scenario for each policy, made of the flags. */
    private List<ConfigNode> scenarios() {
        ConfigNode base = Overrides.set(ConfigNode.emptyMap("replay", ""), "--servers", "servers", servers);
        return scenario.applyUnder(policies.isEmpty() ? List.of("fcfs") : policies, base);
    }
}
