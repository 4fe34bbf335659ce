package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.cli.internal.config.Node;
import dev.ripen.cli.internal.config.Nodes;
import dev.ripen.cli.internal.report.ResultText;
import dev.ripen.cli.internal.scenario.Scenarios;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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

    @Override
    public Integer call() {
        Node root = scenario.read();
        try (Experiment experiment = Scenarios.read(root, scenario.context())) {
            return options.run(
                    List.of(new RunOptions.Entry("", experiment)),
                    experiment.defaultEngine(),
                    out(),
                    (writer, results) -> ResultText.print(writer, results.get(0)),
                    json -> json.put("scenario", Nodes.plain(root)));
        }
    }
}
