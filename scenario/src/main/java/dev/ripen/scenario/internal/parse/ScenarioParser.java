package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.metric.MetricParser;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.scenario.internal.config.ConfigNode;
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
public final class ScenarioParser {
    /** The keys that every kind of system takes. */
    private static final List<String> COMMON_KEYS =
            List.of("system", "run", "expect", "work", "overhead", "sweep", "traffic");

    private static final Map<String, BiFunction<ConfigNode, ParseContext, Experiment>> SYSTEMS = new TreeMap<>();

    static {
        SYSTEMS.put("queue", QueueParser::read);
        SYSTEMS.put("swarm", SwarmParser::read);
        SYSTEMS.put("tandem", TandemParser::read);
        SYSTEMS.put("link", LinkParser::read);
    }

    private ScenarioParser() {}

    public static Experiment read(ConfigNode root, ParseContext context) {
        String system =
                root.find("system").map(node -> node.word(SYSTEMS.keySet())).orElse("queue");
        return Objects.requireNonNull(SYSTEMS.get(system)).apply(TrafficFactor.applyToGenerated(root), context);
    }

    /** Refuses any key at the root but these and the common ones. */
    static void allow(ConfigNode root, String... keys) {
        root.allow(Stream.concat(Arrays.stream(keys), COMMON_KEYS.stream()).toList());
    }

    /** Reads {@code expect}. */
    static List<Target> expectations(ConfigNode root, List<String> classes) {
        List<Target> targets = new ArrayList<>();
        for (ConfigNode item : root.find("expect").map(ConfigNode::list).orElse(List.of())) {
            String text = item.text();
            try {
                targets.add(MetricParser.target(text, classes));
            } catch (InputException e) {
                throw item.error(String.valueOf(e.getMessage()));
            }
        }
        return targets;
    }
}
