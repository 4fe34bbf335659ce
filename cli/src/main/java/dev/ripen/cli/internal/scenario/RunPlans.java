package dev.ripen.cli.internal.scenario;

import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.cli.internal.config.Node;
import dev.ripen.emulator.internal.threads.Pacing;
import dev.ripen.emulator.internal.threads.Work;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** Reads {@code run}, {@code work} and {@code overhead}. The last two may stand at the root or inside {@code run}. */
final class RunPlans {
    private static final long MAX_JOBS = 1_000_000_000_000_000L;

    private RunPlans() {}

    static RunPlan read(Node root) {
        Node run = root.section("run").allow("jobs", "precision", "seed", "tolerance", "work", "overhead", "speed");
        RunPlan usual = RunPlan.DEFAULT;
        OptionalDouble precision = optional(run, "precision", Node::fraction);
        Work work = either(root, run, "work")
                .map(node -> node.word(List.of("spin", "sleep")).equals("spin") ? Work.SPIN : Work.SLEEP)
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
                run.find("tolerance").map(Node::fraction).orElse(usual.tolerance()),
                new Pacing(work, compensated, optional(run, "speed", Node::positive)));
    }

    private static Optional<Node> either(Node root, Node run, String key) {
        if (root.has(key) && run.has(key)) {
            throw run.get(key).error(key + " is given both in run and at the top; remove one");
        }
        return run.find(key).or(() -> root.find(key));
    }

    private static OptionalDouble optional(Node parent, String key, ToDoubleFunction<Node> reader) {
        return parent.find(key).stream().mapToDouble(reader).findFirst();
    }
}
