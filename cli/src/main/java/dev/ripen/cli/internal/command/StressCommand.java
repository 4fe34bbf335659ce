package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.report.AuditReport;
import dev.ripen.cli.internal.report.ProgressBar;
import dev.ripen.emulator.internal.run.Topology;
import dev.ripen.emulator.internal.stress.PlacementStress;
import dev.ripen.emulator.internal.stress.Stress;
import dev.ripen.emulator.internal.stress.StressPlan;
import dev.ripen.emulator.internal.stress.StressReport;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.parse.PolicyParser;
import dev.ripen.traces.internal.io.InputException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ripen stress}. */
@Command(
        description = "Run a policy under heavy, concurrent load, and audit every dispatch.",
        footer = {
            "  ripen stress --policy las --workers 8 --producers 4 --duration 10s",
            "  ripen stress --plugin edf.jar --policy '{type: edf, deadline: {bulk: 1ms, gold: 10us}}'"
        })
final class StressCommand extends Subcommand {
    private static final int MAX_THREADS = 2000;
    private static final Duration UNTIL_DONE = Duration.ofDays(36_500);

    @Option(
            names = "--policy",
            paramLabel = "P",
            description = "Stress this policy, a type or YAML." + " The default is fcfs."
                    + " The classes are those that it names, or else three.")
    private String policy = "fcfs";

    @Option(names = "--workers", paramLabel = "N", description = "Use this many worker threads. The default is 8.")
    private String workers = "8";

    @Option(
            names = "--producers",
            paramLabel = "N",
            description = "Submit tasks from this many threads. The default is 4.")
    private String producers = "4";

    @Option(
            names = "--duration",
            paramLabel = "D",
            description = "Run for this long. The default is 5s, unless you give --jobs.")
    private @Nullable String duration;

    @Option(names = "--jobs", paramLabel = "N", description = "Stop after so many tasks.")
    private @Nullable String jobs;

    @Option(
            names = "--capacity",
            paramLabel = "N",
            description = "Let at most this many tasks wait or run. The default is 128 more than the workers.")
    private @Nullable String capacity;

    @Option(
            names = "--patience",
            paramLabel = "D",
            description = "Report a hang if no task ends for this long. The default is 5s.")
    private String patience = "5s";

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Seed the tasks and the injected faults with this number. The default is 1.")
    private long seed = 1;

    @Option(
            names = "--placement",
            paramLabel = "RULE",
            description =
                    "Give each worker a queue, by linux or a balancer, and stress those in place of the executor. The default is shared.")
    private String placement = "shared";

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        json.declareFiles(plugins.declareFiles(new FileConflicts()));
        StressPlan plan = plan();
        Map<String, Topology.Rule> rules = new LinkedHashMap<>();
        EnumSet.complementOf(EnumSet.of(Topology.Rule.RECORDED)).forEach(known -> rules.put(known.key(), known));
        Topology.Rule rule = Objects.requireNonNull(
                rules.get(Flags.value("--placement", placement).word(rules.keySet())));
        try (JsonOption report = json.open()) {
            StressReport found = ProgressBar.during(
                    err(),
                    "stress",
                    bar -> rule == Topology.Rule.SHARED
                            ? Stress.run(plan, bar::update)
                            : PlacementStress.run(plan, rule, bar::update));
            report.report(out(), writer -> AuditReport.print(writer, plan, found), () -> AuditReport.json(found));
            return found.partial() ? ExitCode.INTERRUPTED : found.clean() ? ExitCode.FINE : ExitCode.FAILED;
        }
    }

    private StressPlan plan() {
        int workerCount = (int) Flags.value("--workers", workers).whole(1, MAX_THREADS);
        ConfigNode spec = ConfigReader.readFlag(policy, "--policy", "policy")
                .orElseThrow(() -> new InputException("--policy is empty; name a policy"));
        List<String> named = PolicyFactory.classesNamedIn(PolicyParser.spec(spec));
        List<String> classes = named.isEmpty() ? List.of("bulk", "silver", "gold") : named;
        return new StressPlan(
                PolicyParser.read(spec, plugins.catalog(), classes, workerCount),
                classes,
                workerCount,
                (int) Flags.value("--producers", producers).whole(1, MAX_THREADS),
                capacity == null
                        ? workerCount + 128
                        : (int) Flags.value("--capacity", capacity).whole(1, 1_000_000),
                duration == null && jobs != null
                        ? UNTIL_DONE
                        : duration("--duration", Objects.requireNonNullElse(duration, "5s")),
                jobs == null ? Long.MAX_VALUE : Flags.value("--jobs", jobs).whole(1, Long.MAX_VALUE / 2),
                duration("--patience", patience),
                seed);
    }

    private static Duration duration(String name, String text) {
        return Duration.ofNanos((long) (Flags.value(name, text).duration() * 1e9));
    }
}
