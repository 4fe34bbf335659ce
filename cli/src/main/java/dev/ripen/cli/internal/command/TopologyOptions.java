package dev.ripen.cli.internal.command;

import dev.ripen.scenario.internal.config.ConfigNode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags for queues and for a limit on CPU time. Each sets the scenario's key of its name, and is read through picocli's model. */
@SuppressWarnings("UnusedVariable")
final class TopologyOptions {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec own;

    @Option(
            names = "--placement",
            paramLabel = "RULE",
            description =
                    "Give each CPU a queue, by linux or recorded; or balance replicas by random, round-robin, least-connections or two-choices. The default is shared.")
    private @Nullable String placement;

    @Option(names = "--queues", paramLabel = "N", description = "Split the servers evenly among this many replicas.")
    private @Nullable String queues;

    @Option(
            names = "--cpu-limit",
            paramLabel = "CPUS",
            description = "Limit all the servers together to this much CPU time, such as 2 or 1500m.")
    private @Nullable String limit;

    @Option(
            names = "--cpu-period",
            paramLabel = "D",
            description = "Refill the quota this often. The default is 100ms.")
    private @Nullable String period;

    @Option(
            names = "--cpu-burst",
            paramLabel = "D",
            description = "Let this much unused quota be saved. The default is 0.")
    private @Nullable String burst;

    @Option(
            names = "--cpu-fraction",
            paramLabel = "SHARE",
            description = "Count this share of a job's service as CPU time. The default is all of it.")
    private @Nullable String fraction;

    ConfigNode apply(ConfigNode scenario) {
        ConfigNode root = scenario;
        for (OptionSpec option : own.options()) {
            String key = option.longestName().substring("--".length());
            String value = option.getValue();
            root = value == null ? root : root.with(key, ConfigNode.ofText(option.longestName(), key, value));
        }
        return root;
    }
}
