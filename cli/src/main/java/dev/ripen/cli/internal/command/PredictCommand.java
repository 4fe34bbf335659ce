package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.cli.internal.report.CheckText;
import dev.ripen.cli.internal.report.ResultJson;
import dev.ripen.cli.internal.scenario.Scenarios;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ripen predict}. */
@Command(
        description = "Say what theory predicts for a scenario, without running it.",
        footer = "  ripen predict examples/open.yaml --set arrivals.load=0.99")
final class PredictCommand extends Subcommand {
    @Parameters(paramLabel = "SCENARIO", description = "A YAML or JSON file.")
    private Path file = Path.of("");

    @Option(names = "--policy", paramLabel = "P", description = "Use this policy instead: a type, or YAML.")
    private @Nullable String policy;

    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        try (Experiment experiment = Scenarios.read(scenario.read(file, policy), scenario.context(file));
                JsonOption report = json.open()) {
            List<Prediction> predictions = experiment.predict();
            report.report(
                    out(),
                    writer -> CheckText.predictions(writer, predictions),
                    () -> ResultJson.predictions(predictions));
            return Status.FINE;
        }
    }
}
