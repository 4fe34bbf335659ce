package dev.ripen.cli.internal.command;

import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.parse.ParseContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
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

    @Option(
            names = "--traffic",
            paramLabel = "X",
            description = "Multiply the rate of arrivals: a factor such as 1.5, or a change such as +30%%.")
    private @Nullable String traffic;

    @Option(
            names = "--percentiles",
            paramLabel = "P,P",
            description = "The percentiles to show, such as 50,95,99.9 (50,99).")
    private @Nullable String percentiles;

    @Option(
            names = "--backfill",
            paramLabel = "RULE",
            description = "Run a cluster, whose jobs hold several servers: none, easy or conservative.")
    private @Nullable String backfill;

    @Option(
            names = "--slurm-conf",
            paramLabel = "FILE",
            description =
                    "Run a cluster with the weights, backfilling and CPUs of a slurm.conf, or of the output of scontrol show config.")
    private @Nullable Path slurmConf;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    PluginOptions plugins() {
        return plugins;
    }

    /** Whether the flags ask for a cluster. */
    boolean cluster() {
        return backfill != null || slurmConf != null;
    }

    /** The policy of a replay that names none. */
    String usualPolicy() {
        return slurmConf == null ? "fcfs" : "slurm";
    }

    FileConflicts declareFiles(FileConflicts files) {
        return plugins.declareFiles(files);
    }

    /** The scenario with the flags applied. */
    ConfigNode apply(ConfigNode scenario) {
        ConfigNode root = backfill == null ? scenario : Overrides.set(scenario, "--backfill", "backfill", backfill);
        if (slurmConf != null) {
            String file = slurmConf.toString().equals("-")
                    ? "-"
                    : slurmConf.toAbsolutePath().toString();
            root = root.with("slurm-conf", ConfigNode.ofText("--slurm-conf", "slurm-conf", file));
        }
        for (String assignment : assignments) {
            root = Overrides.apply(root, "--set", assignment);
        }
        root = traffic == null ? root : root.with("traffic", ConfigNode.ofText("--traffic", "traffic", traffic));
        root = percentiles == null
                ? root
                : Overrides.set(root, "--percentiles", "run.percentiles", "[" + percentiles + "]");
        root = seed == null ? root : Overrides.set(root, "--seed", "run.seed", seed);
        return speed == null ? root : Overrides.set(root, "--speed", "run.speed", speed);
    }

    /** The scenario under each value of {@code --policy}, with the flags applied. A value may list plain types with commas. */
    List<ConfigNode> applyUnder(List<String> policies, ConfigNode scenario) {
        return policies.stream()
                .flatMap(policy -> policy.contains(":") ? Stream.of(policy) : Arrays.stream(policy.split(",", -1)))
                .map(policy -> apply(Overrides.set(scenario, "--policy " + policy, "policy", policy)))
                .toList();
    }

    /** The context for reading the scenario in this file. */
    ParseContext context(Path file) {
        return new ParseContext(plugins.catalog(), file.resolveSibling(""));
    }
}
