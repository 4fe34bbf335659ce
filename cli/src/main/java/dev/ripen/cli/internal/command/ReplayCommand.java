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
import dev.ripen.scenario.internal.parse.ClusterParser;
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
            "  ripen replay examples/jobs.csv --policy '{type: additive, a: {bulk: 50ms, gold: 0}}'",
            "  ripen replay examples/cluster/jobs.sacct --backfill easy --servers 256 --policy fcfs sjf"
        })
final class ReplayCommand extends Subcommand {
    private static final double MANY_SLICES = 1e9;

    @Parameters(paramLabel = "TRACE", arity = "0..1", description = "Read this trace file; - is standard input.")
    private @Nullable Path file;

    @Option(
            names = "--policy",
            paramLabel = "P",
            arity = "1..*",
            description =
                    "Compare these policies, each a type or YAML. The default is fcfs, or slurm with --slurm-conf.")
    private List<String> policies = new ArrayList<>();

    @Option(
            names = "--servers",
            paramLabel = "N",
            description = "Use this many servers."
                    + " The default is 1, or on a cluster those of --slurm-conf or of SWF's MaxProcs.")
    private @Nullable String servers;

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
        ParseContext context = scenario.context(path);
        List<String> labels = ResultText.labels(roots.stream()
                .map(root -> PolicyParser.spec(root.get("policy")))
                .toList());
        options.declareFiles(
                scenario.declareFiles(new FileConflicts())
                        .input(path, "the trace")
                        .inputsOf(roots.get(0), context),
                labels);
        if (ClusterParser.applies(roots.get(0))) {
            return replayCluster(path, roots, labels);
        }
        int serverCount = QueueParser.servers(roots.get(0));
        try (Trace trace = traces.load(path)) {
            TraceTraffic replay =
                    load == null ? new TraceTraffic(trace, 1) : TraceTraffic.atLoad(trace, load, serverCount);
            List<QueueScenario> queues = roots.stream()
                    .map(root -> QueueParser.read(root, context, replay))
                    .toList();
            queues.forEach(queue -> warnIfSlow(queue, trace));
            return run(queues, labels);
        }
    }

    /** How a cluster's trace is read depends on its scenario, so the scenario reads it. */
    private int replayCluster(Path path, List<ConfigNode> roots, List<String> labels) {
        ParseContext context = scenario.context(Path.of(""));
        ConfigNode arrivals = traces.arrivals(path)
                .with("load", load == null ? null : ConfigNode.of("--load", "arrivals.load", load));
        roots.get(0).find("arrivals").ifPresent(key -> {
            throw key.error("a replay takes its arrivals from the trace; use flags such as --load and --estimates");
        });
        try (QueueScenario first = QueueParser.read(roots.get(0).with("arrivals", arrivals), context)) {
            return run(
                    roots.stream()
                            .map(root -> QueueParser.withJobsOf(root, context, first))
                            .toList(),
                    labels);
        }
    }

    private int run(List<QueueScenario> queues, List<String> labels) {
        TraceTraffic paced = (TraceTraffic) queues.get(0).traffic();
        return options.run(
                IntStream.range(0, queues.size())
                        .mapToObj(i -> new RunOptions.Entry(labels.get(i), queues.get(i), null))
                        .toList(),
                EngineKind.VIRTUAL,
                out(),
                (writer, results) -> {
                    TraceReport.replayed(writer, paced, queues.get(0).servers());
                    ResultText.compare(writer, results);
                },
                json -> json.put(
                        "trace",
                        TraceReport.totals(new Json(), paced.trace().summary()).put("stretch", paced.stretch())));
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
        ConfigNode empty = ConfigNode.emptyMap("replay", "");
        ConfigNode base = servers == null ? empty : Overrides.set(empty, "--servers", "servers", servers);
        return scenario.applyUnder(policies.isEmpty() ? List.of(scenario.usualPolicy()) : policies, base);
    }
}
