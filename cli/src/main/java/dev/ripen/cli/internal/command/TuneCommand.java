package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.tune.TuningReport;
import dev.ripen.cli.internal.report.Formats;
import dev.ripen.cli.internal.report.ProgressBar;
import dev.ripen.cli.internal.report.TuningText;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.json.ExecutorCode;
import dev.ripen.scenario.internal.json.TuningJson;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioFiles;
import dev.ripen.scenario.internal.parse.TunedScenarioWriter;
import dev.ripen.scenario.internal.run.TunedQueue;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import dev.ripen.traces.internal.io.InputException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ripen tune}. */
@Command(
        description = "Find a policy's coefficients that meet targets, and validate them on fresh jobs.",
        footer = {
            "  ripen tune examples/open.yaml --target 'wait.mean(bulk) / wait.mean(gold) = 3' --out tuned.yaml",
            "  ripen tune --trace jobs.csv --policy additive --target 'wait.p99(gold) <= 200ms'"
        })
final class TuneCommand extends Subcommand {
    @Parameters(paramLabel = "SCENARIO", arity = "0..1", description = "A YAML or JSON file; optional with --trace.")
    private @Nullable Path file;

    @Mixin
    private GoalOptions goals = new GoalOptions();

    @Option(names = "--out", paramLabel = "FILE", description = "Write the tuned scenario, if the targets are met.")
    private @Nullable Path outFile;

    @Option(names = "--policy", paramLabel = "P", description = "Tune this policy instead: a type, or YAML.")
    private @Nullable String policy;

    @Option(names = "--trace", paramLabel = "FILE", description = "Take the jobs and their classes from this trace.")
    private @Nullable Path trace;

    @Option(names = "--servers", paramLabel = "N", description = "The number of servers (the scenario's, or 1).")
    private @Nullable String servers;

    @Option(names = "--load", paramLabel = "L", description = "Rescale the arrivals to this load per server.")
    private @Nullable String load;

    @Mixin
    private TraceOptions traces = new TraceOptions();

    @Mixin
    private CoreOptions cores = new CoreOptions();

    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private ReportOptions reports = new ReportOptions();

    @Override
    public Integer call() {
        Path source = file == null ? goals.strayScenario().orElse(null) : file;
        ConfigNode root = scenario.apply(read(source));
        ParseContext context = scenario.context(source == null ? Path.of("") : source);
        FileConflicts files = scenario.declareFiles(new FileConflicts()).inputsOf(root, context);
        if (outFile != null) {
            ScenarioFiles.requireRereadable(root);
        }
        if (source != null) {
            files.input(source, "the scenario");
        }
        reports.declareFiles(files);
        boolean inPlace = outFile != null && files.outputOrReplace(outFile, "--out", source);
        try (ReportOptions report = reports.open();
                AtomicOutputFile output = outFile == null ? null : AtomicOutputFile.open(outFile, inPlace)) {
            TunedQueue tuned = ProgressBar.during(
                    err(), "tune", bar -> TunedQueue.tune(root, context, goals.goals(), cores.cores()));
            TuningReport tuning = tuned.report();
            if (output != null && outFile != null && tuning.feasible()) {
                String text = TunedScenarioWriter.text(tuned.scenario(), context.folder(), tuning, outFile);
                output.commit(writer -> writer.write(text));
            } else if (outFile != null) {
                Formats.paragraph(err(), "ripen: " + outFile + " was not written, as the targets are not met");
            }
            report.report(
                    out(),
                    writer -> TuningText.print(
                            writer,
                            tuning,
                            ExecutorCode.of(tuned.queue(), tuning.policy()),
                            ExecutorCode.configuration(tuned.queue(), tuning.policy())),
                    () -> TuningJson.of(tuned));
            return tuning.feasible() ? ExitCode.FINE : ExitCode.FAILED;
        } catch (CancellationException e) {
            err().println("ripen: interrupted before the answer was validated");
            return ExitCode.INTERRUPTED;
        }
    }

    /** The scenario with this command's own flags applied. */
    private ConfigNode read(@Nullable Path source) {
        if (source == null && trace == null) {
            throw new InputException("tune needs a scenario, or --trace FILE");
        }
        ConfigNode root =
                source == null ? ConfigReader.read("policy: proportional", "tune") : ConfigReader.read(source);
        if (trace != null) {
            root = root.with("classes", null).with("arrivals", traces.arrivals(trace));
            root = root.has("run")
                    ? root.with("run", root.get("run").with("jobs", null).with("precision", null))
                    : root;
            root = goals.given() ? root.with("expect", null) : root;
        }
        if (load != null) {
            root = Overrides.set(
                    Overrides.set(root, "--load", "arrivals.rate", "null"), "--load", "arrivals.load", load);
        }
        root = servers == null ? root : Overrides.set(root, "--servers", "servers", servers);
        return policy == null ? root : Overrides.set(root, "--policy", "policy", policy);
    }
}
