package dev.ripen.cli.internal.command;

import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.parse.ParseContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that change a scenario. */
final class ScenarioOptions {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Change one key, such as arrivals.load=0.9. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every random stream (1).")
    private @Nullable String seed;

    @Option(
            names = "--speed",
            paramLabel = "X",
            description = "On threads: scenario seconds per real second (chosen to suit).")
    private @Nullable String speed;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    PluginOptions plugins() {
        return plugins;
    }

    FileConflicts declareFiles(FileConflicts files) {
        return plugins.declareFiles(files);
    }

    /** The scenario with the flags applied. */
    ConfigNode apply(ConfigNode scenario) {
        ConfigNode root = scenario;
        for (String assignment : assignments) {
            root = Overrides.apply(root, "--set", assignment);
        }
        root = seed == null ? root : Overrides.set(root, "--seed", "run.seed", seed);
        return speed == null ? root : Overrides.set(root, "--speed", "run.speed", speed);
    }

    /** The context for reading the scenario in this file. */
    ParseContext context(Path file) {
        return new ParseContext(plugins.catalog(), file.resolveSibling(""));
    }
}
