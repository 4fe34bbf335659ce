package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.tune.TuningReport;
import dev.ripen.cli.internal.report.Formats;
import dev.ripen.cli.internal.report.ProgressBar;
import dev.ripen.cli.internal.report.TuningText;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.json.TuningJson;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioFiles;
import dev.ripen.scenario.internal.parse.TunedScenarioWriter;
import dev.ripen.scenario.internal.run.TunedQueue;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ripen tune}. */
@Command(
        description = "Find a policy's coefficients that meet targets, and validate them on fresh jobs.",
        footer = {
            "  ripen tune examples/open.yaml --target 'wait.mean(bulk) / wait.mean(gold) = 3' --out tuned.yaml",
            "  ripen tune --trace jobs.csv --policy additive --target 'wait.p99(gold) <= 200ms'",
            "  ripen tune --trace examples/cluster/jobs.sacct --slurm-conf examples/cluster/slurm.conf --target 'wait.mean(*, width 64..) <= 6h'"
        })
final class TuneCommand extends Subcommand {
    @Mixin
    private TargetOptions targets = new TargetOptions();

    @Option(
            names = "--minimize",
            paramLabel = "METRIC",
            description = "Make this metric as small as the targets allow.")
    private @Nullable String minimize;

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            description = "Also try the answer on this engine, which is threads or executor.")
    private EngineKind engine = EngineKind.VIRTUAL;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the tuned scenario, if the targets are met.")
    private @Nullable Path outFile;

    @Option(
            names = "--policy",
            paramLabel = "P",
            description = "Tune this policy in place of the scenario's. Give its type, or YAML.")
    private @Nullable String policy;

    @Mixin
    private QueueOptions queue = new QueueOptions();

    @Mixin
    private CoreOptions cores = new CoreOptions();

    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private ReportOptions reports = new ReportOptions();

    @Override
    public Integer call() {
        Path source = queue.file(targets);
        ConfigNode given =
                queue.read("tune", scenario.cluster() ? "slurm" : "proportional", targets.given() || minimize != null);
        ConfigNode root = scenario.apply(policy == null ? given : Overrides.set(given, "--policy", "policy", policy));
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
                    err(),
                    "tune",
                    bar -> TunedQueue.tune(root, context, targets.goals(minimize, engine), cores.cores()));
            TuningReport tuning = tuned.report();
            if (output != null && outFile != null && tuning.feasible()) {
                String text = TunedScenarioWriter.text(tuned.scenario(), context.folder(), tuning, outFile);
                output.commit(writer -> writer.write(text));
            } else if (outFile != null) {
                Formats.paragraph(err(), "ripen: " + outFile + " was not written, as the targets are not met");
            }
            report.report(out(), writer -> TuningText.print(writer, tuned), () -> TuningJson.of(tuned));
            return tuning.feasible() ? ExitCode.FINE : ExitCode.FAILED;
        } catch (CancellationException e) {
            err().println("ripen: interrupted before the answer was validated");
            return ExitCode.INTERRUPTED;
        }
    }
}
