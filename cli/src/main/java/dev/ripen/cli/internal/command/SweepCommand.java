package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.cli.internal.report.Formats;
import dev.ripen.cli.internal.report.ProgressBar;
import dev.ripen.cli.internal.report.SweepCsv;
import dev.ripen.cli.internal.report.SweepText;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.sweep.Grid;
import dev.ripen.scenario.internal.sweep.Runner;
import dev.ripen.scenario.internal.sweep.Sweep;
import dev.ripen.scenario.internal.sweep.SweepJson;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ripen sweep}. */
@Command(
        description = "Run a grid of scenarios, with theory beside each point.",
        footer = {
            "  ripen sweep examples/sweep.yaml --csv sweep.csv --store runs",
            "  ripen sweep examples/open.yaml --vary arrivals.load=0.5,0.9 --vary policy=fcfs,las"
        })
final class SweepCommand extends Subcommand {

    @Option(
            names = "--vary",
            paramLabel = "KEY=V1,V2",
            description = "Try these values for a key, written as --set takes them. It may be repeated.")
    private List<String> axes = new ArrayList<>();

    @Option(
            names = "--replications",
            paramLabel = "N",
            description = "Run each point this many times, with successive seeds. The default is 1.")
    private @Nullable String replications;

    @Option(names = "--store", paramLabel = "DIR", description = "Keep finished runs here, and resume from them.")
    private @Nullable Path store;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each point, class and metric.")
    private @Nullable Path csv;

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            description = "Run on this engine. The default is virtual, and threads makes one run at a time.")
    private EngineKind engine = EngineKind.VIRTUAL;

    @Option(names = "--runner", paramLabel = "NAME", hidden = true)
    private String runner = "local";

    @Mixin
    private CoreOptions cores = new CoreOptions();

    @Mixin
    private ScenarioArgument scenario = new ScenarioArgument();

    @Mixin
    private ReportOptions reports = new ReportOptions();

    @Override
    public Integer call() {
        ConfigNode root = scenario.read();
        Grid grid = Grid.read(
                replications == null ? root : Overrides.set(root, "--replications", "sweep.replications", replications),
                axes);
        Runner.SweepContext setting =
                new Runner.SweepContext(scenario.context(), scenario.plugins(), engine, cores.cores());
        FileConflicts files = scenario.files(grid.base(), setting.context());
        grid.points().forEach(point -> files.inputsOf(point.scenario(), setting.context()));
        reports.declareFiles(files).output(csv, "--csv").output(store, "--store");
        try (ReportOptions report = reports.open();
                AtomicOutputFile rows = csv == null ? null : AtomicOutputFile.open(csv)) {
            Sweep sweep = ProgressBar.during(
                    err(),
                    "sweep",
                    bar -> Sweep.run(
                            grid,
                            Runner.named(runner),
                            setting,
                            store,
                            notice -> Formats.paragraph(err(), "ripen: " + notice),
                            bar::update));
            // A CSV has no place to say that it is partial.
            if (rows != null && !sweep.partial()) {
                rows.commit(writer -> SweepCsv.write(writer, sweep));
            }
            report.report(
                    out(),
                    writer -> SweepText.print(writer, sweep),
                    () -> SweepJson.of(sweep, setting.context()).put("scenario", root.plain()));
            if (sweep.partial()) {
                return ExitCode.INTERRUPTED;
            }
            return sweep.failed() ? ExitCode.FAILED : ExitCode.FINE;
        } catch (CancellationException e) {
            return ExitCode.INTERRUPTED;
        }
    }
}
