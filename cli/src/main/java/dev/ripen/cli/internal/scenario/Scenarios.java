package dev.ripen.cli.internal.scenario;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.metric.Grammar;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.cli.internal.config.Node;
import dev.ripen.traces.internal.io.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Reads a scenario of any kind of {@code system}. */
public final class Scenarios {
    /** The keys that every kind of system takes. */
    private static final List<String> COMMON_KEYS = List.of("system", "run", "expect", "work", "overhead", "sweep");

    private static final Map<String, BiFunction<Node, Context, Experiment>> SYSTEMS = new TreeMap<>();

    static {
        SYSTEMS.put("queue", QueueScenarios::read);
        SYSTEMS.put("swarm", SwarmScenarios::read);
        SYSTEMS.put("tandem", TandemScenarios::read);
        SYSTEMS.put("link", LinkScenarios::read);
    }

    private Scenarios() {}

    public static Experiment read(Node root, Context context) {
        String system =
                root.find("system").map(node -> node.word(SYSTEMS.keySet())).orElse("queue");
        return Objects.requireNonNull(SYSTEMS.get(system)).apply(root, context);
    }

    /** Refuses any key at the root but these and the common ones. */
    static void allow(Node root, String... keys) {
        root.allow(Stream.concat(Arrays.stream(keys), COMMON_KEYS.stream()).toList());
    }

    /** Reads {@code expect}. */
    static List<Target> expectations(Node root, List<String> classes) {
        List<Target> targets = new ArrayList<>();
        for (Node item : root.find("expect").map(Node::list).orElse(List.of())) {
            String text = item.text();
            try {
                targets.add(Grammar.target(text, classes));
            } catch (InputException e) {
                throw item.error(String.valueOf(e.getMessage()));
            }
        }
        return targets;
    }
}
