package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.experiment.Estimator;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.emulator.internal.threads.RealTimeOptions;
import dev.ripen.emulator.internal.threads.ServiceMode;
import dev.ripen.scenario.internal.config.ConfigNode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** Reads {@code run}, {@code work} and {@code overhead}. The last two may stand at the root or inside {@code run}. */
final class RunPlanParser {
    private static final long MAX_JOBS = 1_000_000_000_000_000L;

    private RunPlanParser() {}

    static RunPlan read(ConfigNode root) {
        ConfigNode run = root.section("run")
                .allow(
                        "jobs",
                        "precision",
                        "seed",
                        "tolerance",
                        "work",
                        "overhead",
                        "speed",
                        "percentiles",
                        "estimator");
        RunPlan usual = RunPlan.DEFAULT;
        OptionalDouble precision = optional(run, "precision", ConfigNode::fraction);
        ServiceMode work = either(root, run, "work")
                .map(node -> node.word(List.of("spin", "sleep")).equals("spin") ? ServiceMode.SPIN : ServiceMode.SLEEP)
                .orElse(null);
        boolean compensated = either(root, run, "overhead")
                .map(node -> node.word(List.of("compensated", "raw")).equals("compensated"))
                .orElse(true);
        return new RunPlan(
                run.find("jobs")
                        .map(node -> node.whole(1, MAX_JOBS))
                        .orElse(precision.isPresent() ? RunPlan.PRECISION_CAP : usual.jobs()),
                precision,
                run.find("seed")
                        .map(node -> node.whole(Long.MIN_VALUE, Long.MAX_VALUE))
                        .orElse(usual.seed()),
                run.find("tolerance").map(ConfigNode::fraction).orElse(usual.tolerance()),
                new RealTimeOptions(work, compensated, optional(run, "speed", ConfigNode::positive)),
                run.find("percentiles").stream()
                        .flatMap(list -> list.list().stream())
                        .map(RunPlanParser::percentile)
                        .distinct()
                        .toList(),
                run.find("estimator")
                        .map(node -> node.word(List.of("plain", "control")).equals("plain")
                                ? Estimator.PLAIN
                                : Estimator.CONTROL)
                        .orElse(usual.estimator()));
    }

    private static Statistic percentile(ConfigNode node) {
        return Statistic.percentileNamed(node.text().startsWith("p") ? node.text() : "p" + node.text())
                .orElseThrow(() -> node.mustBe("percentiles above 0 and below 100, such as 50,95,99.9"));
    }

    private static Optional<ConfigNode> either(ConfigNode root, ConfigNode run, String key) {
        if (root.has(key) && run.has(key)) {
            throw run.get(key).error(key + " is given both in run and at the top; remove one");
        }
        return run.find(key).or(() -> root.find(key));
    }

    private static OptionalDouble optional(ConfigNode parent, String key, ToDoubleFunction<ConfigNode> reader) {
        return parent.find(key).stream().mapToDouble(reader).findFirst();
    }
}
