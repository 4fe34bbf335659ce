package dev.ripen.scenario;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.tune.CapacityDimension;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.config.YamlWriter;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import dev.ripen.scenario.internal.run.CapacityStudy;
import dev.ripen.scenario.internal.run.RunService;
import dev.ripen.scenario.internal.run.TunedQueue;
import dev.ripen.scenario.internal.run.TuningGoals;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A system with its workload and its policy: what a scenario file holds. It gives the same figures as the commands.
 *
 * <pre>{@code
 * Scenario s = Scenario.load(Path.of("service.yaml")).with("arrivals.load", 0.8);
 * double measured = s.simulate().value("wait.mean(gold)");
 * PolicySpec tuned = s.tune("wait.mean(bulk) / wait.mean(gold) = 3").policy();
 * double predicted = s.withPolicy(tuned).predict().value("wait.mean(gold)");
 * }</pre>
 *
 * <p>It is immutable, and any thread may use it. Nothing here prints or exits. Bad input throws {@link
 * ScenarioException}: bad syntax at once, and a wrong key or value when the scenario is used, so that it can be changed
 * in several steps. Files that it names are read on each use. Policies on the class path are found by their names. An
 * interrupt ends any use with a {@link CancellationException}.
 */
public final class Scenario {
    private final ConfigNode root;
    private final Path folder;

    /** Whether the policy is left to the use: FCFS for a run, and proportional priority for a tuning. */
    private final boolean policyOptional;

    private Scenario(ConfigNode root, Path folder, boolean policyOptional) {
        this.root = root;
        this.folder = folder;
        this.policyOptional = policyOptional;
    }

    /** Reads a YAML or JSON file. The files that it names are looked for beside it. */
    public static Scenario load(Path file) {
        return ScenarioException.translating(
                () -> new Scenario(ConfigReader.read(file), file.resolveSibling(""), false));
    }

    /** Reads YAML or JSON text. The files that it names are looked for in the working folder. */
    public static Scenario parse(String text) {
        return ScenarioException.translating(
                () -> new Scenario(ConfigReader.read(text, "scenario"), Path.of(""), false));
    }

    /**
     * The replay of a trace on one server. As on the command line, it runs under {@code fcfs} and tunes {@code
     * proportional} until it is given a policy. The options of a trace are keys, such as {@code arrivals.unit}. With
     * the key {@code backfill} or {@code slurm-conf} it is the replay of a cluster, which tunes {@code slurm}.
     */
    public static Scenario ofTrace(Path file) {
        Map<String, Object> arrivals = new LinkedHashMap<>(Map.of("type", "trace"));
        arrivals.put("file", file);
        return new Scenario(ConfigNode.of(file.toString(), "", Map.of("arrivals", arrivals)), Path.of(""), true);
    }

    /**
     * This scenario with one key changed, as by {@code --set}.
     *
     * @param key a dotted key, such as {@code classes.gold.share}
     * @param value a number, a truth, a {@link java.time.Duration}, a map or a list of those, or a string of YAML such
     *     as {@code "2ms"}; null removes the key
     */
    public Scenario with(String key, @Nullable Object value) {
        String place = "with(" + key + ")";
        return changed(() -> value instanceof String yaml
                ? Overrides.set(root, place, key, yaml)
                : Overrides.put(root, key, value == null ? null : ConfigNode.of(place, key, value), place));
    }

    /** This scenario under another policy. */
    public Scenario withPolicy(PolicySpec policy) {
        return changed(() -> root.with("policy", ConfigNode.ofPolicy("withPolicy", policy)));
    }

    /** Runs in virtual time, as {@code ripen run --engine virtual} does. */
    public RunResult simulate() {
        return run(EngineKind.VIRTUAL);
    }

    /** Runs on real threads, as {@code ripen run --engine threads} does. */
    public RunResult emulate() {
        return run(EngineKind.THREADS);
    }

    /** Says what theory predicts, without a run, as {@code ripen predict} does. */
    public Predictions predict() {
        return using(Predictions::new);
    }

    /**
     * Finds coefficients of the policy that meet the targets, as {@code ripen tune} does.
     *
     * @param targets such as {@code wait.p99(gold) <= 200ms}; with none, the scenario's {@code expect}
     */
    public TuningResult tune(String... targets) {
        return ScenarioException.translating(() -> new TuningResult(TunedQueue.tune(
                complete("proportional"), context(), TuningGoals.of(List.of(targets)), ParallelRunner.all())));
    }

    /**
     * Finds the fewest servers that meet the targets under this scenario's policy, as {@code ripen capacity} does. The rate
     * of arrivals stays fixed. To plan for more, first set the key {@code traffic}, as in {@code with("traffic", 1.3)}.
     *
     * @param targets such as {@code wait.p95(gold) <= 200ms}; with none, the scenario's {@code expect}
     */
    public CapacityResult capacity(String... targets) {
        return capacity(false, targets);
    }

    /** The same, with the policy's coefficients tuned at each number of servers. */
    public CapacityResult tunedCapacity(String... targets) {
        return capacity(true, targets);
    }

    /** The scenario as YAML. */
    @Override
    public String toString() {
        return YamlWriter.document(root);
    }

    private CapacityResult capacity(boolean tunes, String... targets) {
        return ScenarioException.translating(() -> new CapacityResult(CapacityStudy.of(
                complete(tunes ? "proportional" : "fcfs"),
                CapacityDimension.SERVERS,
                List.of(),
                context(),
                TuningGoals.of(List.of(targets)),
                tunes,
                ParallelRunner.all())));
    }

    private RunResult run(EngineKind engine) {
        return using(experiment -> new RunResult(
                experiment, RunService.USUAL.run(experiment, engine, "", RunListeners.NONE), complete("fcfs")));
    }

    private <T> T using(Function<Experiment, T> use) {
        return ScenarioException.translating(() -> {
            try (Experiment experiment = ScenarioParser.read(complete("fcfs"), context())) {
                return use.apply(experiment);
            }
        });
    }

    private Scenario changed(Supplier<ConfigNode> change) {
        return new Scenario(ScenarioException.translating(change), folder, policyOptional);
    }

    private ConfigNode complete(String usualPolicy) {
        boolean slurm = root.has("slurm-conf") || (root.has("backfill") && !usualPolicy.equals("fcfs"));
        return policyOptional && !root.has("policy")
                ? Overrides.set(root, "ofTrace", "policy", slurm ? "slurm" : usualPolicy)
                : root;
    }

    private ParseContext context() {
        return new ParseContext(PolicyRegistry.load(Thread.currentThread().getContextClassLoader()), folder);
    }
}
