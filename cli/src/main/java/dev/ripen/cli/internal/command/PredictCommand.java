package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.cli.internal.report.CheckText;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.json.ResultJson;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ripen predict}. */
@Command(
        description = "Say what theory predicts for a scenario, without running it.",
        footer = "  ripen predict examples/open.yaml --set arrivals.load=0.99")
final class PredictCommand extends Subcommand {

    @Mixin
    private ScenarioArgument scenario = new ScenarioArgument();

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        ConfigNode root = scenario.read();
        ParseContext context = scenario.context();
        json.declareFiles(scenario.files(root, context));
        try (Experiment experiment = ScenarioParser.read(root, context);
                JsonOption report = json.open()) {
            List<Prediction> predictions = experiment.predictWithTails();
            List<Table> tables = experiment.predictTables();
            report.report(
                    out(),
                    writer -> CheckText.predictions(writer, predictions, tables),
                    () -> ResultJson.predictions(predictions, tables));
            return ExitCode.FINE;
        }
    }
}
