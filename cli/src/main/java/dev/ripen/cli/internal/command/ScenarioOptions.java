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
            description = "Change one key of the scenario, as in arrivals.load=0.9. It may be repeated.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seed every random stream with this number. The default is 1.")
    private @Nullable String seed;

    @Option(
            names = "--speed",
            paramLabel = "X",
            description =
                    "On threads, play this many seconds of the scenario in each real second. By default Ripen chooses.")
    private @Nullable String speed;

    @Option(
            names = "--traffic",
            paramLabel = "X",
            description = "Multiply the rate of arrivals by a factor such as 1.5, or change it as in +30%%.")
    private @Nullable String traffic;

    @Option(
            names = "--percentiles",
            paramLabel = "P,P",
            description = "Show these percentiles, as in 50,95,99.9. The default is 50,99.")
    private @Nullable String percentiles;

    @Option(
            names = "--backfill",
            paramLabel = "RULE",
            description = "Run a cluster, whose jobs may hold several servers. The rule is none, easy or conservative.")
    private @Nullable String backfill;

    @Option(
            names = "--slurm-conf",
            paramLabel = "FILE",
            description =
                    "Run a cluster with the weights, backfilling and CPUs of a slurm.conf, or of the output of scontrol show config.")
    private @Nullable Path slurmConf;

    @Mixin
    private TopologyOptions topology = new TopologyOptions();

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
        root = topology.apply(root);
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
