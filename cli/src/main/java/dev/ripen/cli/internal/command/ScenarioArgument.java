package dev.ripen.cli.internal.command;

import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.parse.ParseContext;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scenario that a command is given, and the flags that change it. */
final class ScenarioArgument {
    @Parameters(paramLabel = "SCENARIO", description = "Read the scenario from this YAML or JSON file.")
    private Path file = Path.of("");

    @Option(
            names = "--policy",
            paramLabel = "P",
            description = "Use this policy in place of the scenario's. Give its type, or YAML.")
    private @Nullable String policy;

    @Option(
            names = "--servers",
            paramLabel = "N",
            description = "Use this many servers, or CPUs. The default is the scenario's, or 1.")
    private @Nullable String servers;

    @Mixin
    private ScenarioOptions changes = new ScenarioOptions();

    /** The scenario with the flags applied. */
    ConfigNode read() {
        ConfigNode given = ConfigReader.read(file);
        ConfigNode root = servers == null ? given : Overrides.set(given, "--servers", "servers", servers);
        return changes.apply(policy == null ? root : Overrides.set(root, "--policy", "policy", policy));
    }

    /** The inputs: this file, those that the scenario names, and the plug-ins. */
    FileConflicts files(ConfigNode scenario, ParseContext context) {
        return changes.declareFiles(new FileConflicts())
                .input(file, "the scenario")
                .inputsOf(scenario, context);
    }

    ParseContext context() {
        return changes.context(file);
    }

    List<Path> plugins() {
        return changes.plugins().jars();
    }
}
