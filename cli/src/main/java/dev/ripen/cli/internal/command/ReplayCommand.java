package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.queue.QueueExperiment;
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
import dev.ripen.scenario.internal.run.ObservedRun;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.trace.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
            description =
                    "Use this many servers."
                            + " The default is 1, or those of --recorded-servers, or on a cluster those of --slurm-conf or of SWF's MaxProcs.")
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
        List<String> labels = roots.size() == 1
                ? List.of("")
                : ResultText.labels(roots.stream()
                        .map(root -> PolicyParser.spec(root.get("policy")))
                        .toList());
        options.declareFiles(
                scenario.declareFiles(new FileConflicts())
                        .input(path, "the trace")
                        .inputsOf(roots.get(0), scenario.context(path)),
                labels);
        ParseContext context = scenario.context(ClusterParser.applies(roots.get(0)) ? Path.of("") : path);
        try (QueueExperiment first = load(path, roots.get(0), context);
                RunReport report = new RunReport(options)) {
            List<QueueExperiment> queues = roots.stream()
                    .map(root -> QueueParser.withJobsOf(root, context, first))
                    .toList();
            TraceTraffic paced = first.traffic().replay().orElseThrow();
            queues.forEach(queue -> warnIfSlow(queue, paced.trace()));
            List<ObservedRun> runs = new ExperimentRunner(
                            options, options.engineOr(EngineKind.VIRTUAL), err(), "replay")
                    .runAll(queues, labels);
            return report.write(
                    out(),
                    first,
                    runs,
                    writer -> {
                        TraceReport.replayed(writer, paced, first.servers());
                        ResultText.compare(
                                writer, runs.stream().map(ObservedRun::result).toList());
                    },
                    json -> json.put(
                            "trace",
                            TraceReport.totals(new Json(), paced.trace().summary())
                                    .put("stretch", paced.stretch())));
        }
    }

    /** How a cluster's trace is read depends on its scenario, so the scenario reads it. */
    private QueueExperiment load(Path path, ConfigNode root, ParseContext context) {
        if (ClusterParser.applies(root)) {
            root.find("arrivals").ifPresent(key -> {
                throw key.error("a replay takes its arrivals from the trace; use flags such as --load and --estimates");
            });
            return QueueParser.read(
                    root.with(
                            "arrivals",
                            traces.arrivals(path)
                                    .with(
                                            "load",
                                            load == null ? null : ConfigNode.of("--load", "arrivals.load", load))),
                    context);
        }

        Trace trace = traces.load(path);
        try {
            TraceTraffic jobs = new TraceTraffic(trace, 1);
            return QueueParser.read(
                    root,
                    context,
                    load == null ? jobs : TraceTraffic.atLoad(trace, load, QueueParser.servers(root, jobs)));
        } catch (InputException e) {
            trace.close();
            throw e;
        }
    }

    private void warnIfSlow(QueueExperiment queue, Trace trace) {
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
