package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Settling;
import dev.ripen.cli.internal.report.Formats;
import dev.ripen.cli.internal.report.ResultText;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import dev.ripen.scenario.internal.run.ObservedRun;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ripen run}. */
@Command(
        description = "Measure a scenario, and check the waits against theory.",
        footer = {
            "  ripen run examples/proportional.yaml",
            "  ripen run examples/proportional.yaml --engine virtual --set run.jobs=10000000 --json -"
        })
final class RunCommand extends Subcommand {

    @Mixin
    private ScenarioArgument scenario = new ScenarioArgument();

    @Mixin
    private RunOptions options = new RunOptions();

    @Option(
            names = "--settle",
            description = "Go on until every check is decided or the budget ends."
                    + " It runs in virtual time unless you give --engine.")
    private boolean settle;

    @Option(
            names = "--budget",
            paramLabel = "D",
            description = "Settle for at most this much real time. The default is 60s.")
    private @Nullable String budget;

    @Override
    public Integer call() {
        ConfigNode root = scenario.read();
        ParseContext context = scenario.context();
        options.declareFiles(scenario.files(root, context), List.of(""));
        Settling settling = settle || budget != null
                ? new Settling(
                        Flags.value("--budget", Objects.requireNonNullElse(budget, "60s"))
                                .duration(),
                        System::nanoTime)
                : null;
        try (Experiment experiment = ScenarioParser.read(root, context);
                RunReport report = new RunReport(options)) {
            ExperimentRunner runner = new ExperimentRunner(
                    options,
                    options.engineOr(settling == null ? experiment.defaultEngine() : EngineKind.VIRTUAL),
                    err(),
                    "run");
            ObservedRun run = settling == null
                    ? runner.run(experiment, "")
                    : settling.run(experiment, longer -> runner.run(longer, ""), ObservedRun::result);
            return report.write(
                    out(),
                    experiment,
                    List.of(run),
                    writer -> {
                        ResultText.print(writer, run.result());
                        if (settling != null) {
                            Formats.paragraph(writer, settling.ending().sentence());
                        }
                    },
                    json -> (settling == null
                                    ? json
                                    : json.put("settle", settling.ending().key()))
                            .put("scenario", root.plain()));
        }
    }
}
