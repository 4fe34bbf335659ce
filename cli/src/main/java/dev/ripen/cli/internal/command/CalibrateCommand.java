package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.report.Formats;
import dev.ripen.cli.internal.report.ProgressBar;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.run.CostCalibration;
import dev.ripen.traces.internal.io.InputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ripen calibrate}. */
@Command(
        description =
                "Measure what scheduling costs on this machine, for a scenario's costs. Keep the machine otherwise idle.",
        footer = {"  ripen calibrate", "  ripen calibrate --service 100us --json costs.json"})
final class CalibrateCommand extends Subcommand {
    @Option(
            names = "--service",
            paramLabel = "D",
            description = "Run jobs of this mean length, from 10us to 20ms. The default is 300us.")
    private String service = "300us";

    @Option(
            names = "--policy",
            paramLabel = "P",
            description = "Time the picks of this policy, a type or YAML. The default is fcfs.")
    private String policy = "fcfs";

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        double seconds = Flags.value("--service", service).duration();
        if (seconds < 10e-6 || seconds > 20e-3) {
            throw Flags.value("--service", service).mustBe("from 10us to 20ms");
        }
        ConfigNode spec = ConfigReader.readFlag(policy, "--policy", "policy")
                .orElseThrow(() -> new InputException("--policy is empty; name a policy"));
        json.declareFiles(plugins.declareFiles(new FileConflicts()));
        try (JsonOption report = json.open()) {
            Map<String, Double> costs = ProgressBar.during(
                            err(),
                            "calibrate",
                            bar -> CostCalibration.measure(
                                    spec, seconds, new ParseContext(plugins.catalog(), Path.of("")), bar::update))
                    .byKey();
            report.report(
                    out(),
                    writer -> print(writer, costs),
                    () -> Json.document().put("costs", costs).put("service", seconds));
            return ExitCode.FINE;
        } catch (CancellationException e) {
            return ExitCode.INTERRUPTED;
        }
    }

    private static void print(PrintWriter out, Map<String, Double> costs) {
        out.println(
                "# Measured on this machine with the real executor. Paste it into a scenario, or give it to --set.");
        out.println(costs.entrySet().stream()
                .map(cost ->
                        cost.getKey() + ": " + Formats.seconds(cost.getValue()).replace(" ", ""))
                .collect(Collectors.joining(", ", "costs: {", "}")));
    }
}
