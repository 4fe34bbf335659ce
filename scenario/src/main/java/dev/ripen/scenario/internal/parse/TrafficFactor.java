package dev.ripen.scenario.internal.parse;

import dev.ripen.scenario.internal.config.ConfigNode;
import java.math.BigDecimal;
import java.util.stream.Stream;

/** Reads {@code traffic}, which multiplies the rate of a scenario's arrivals. */
public final class TrafficFactor {
    private TrafficFactor() {}

    /** The factor; 1 if the scenario gives none. */
    public static double of(ConfigNode root) {
        return root.find("traffic").map(TrafficFactor::factor).orElse(1.0);
    }

    /** The scenario with the factor worked into the load or rate of generated arrivals. A trace is rescaled once it is read. */
    static ConfigNode applyToGenerated(ConfigNode root) {
        double factor = of(root);
        ConfigNode arrivals =
                root.find("arrivals").map(ConfigNode::typed).orElse(ConfigNode.emptyMap(root.place(), "arrivals"));
        if (factor == 1
                || arrivals.find("type")
                        .filter(type -> type.text().equals("trace"))
                        .isPresent()) {
            return root;
        }
        String key = Stream.of("load", "rate")
                .filter(arrivals::has)
                .findFirst()
                .orElseThrow(
                        () -> root.get("traffic")
                                .error(
                                        "these arrivals have no rate to multiply; change the number of jobs, tasks or peers instead"));
        ConfigNode given = arrivals.get(key);
        return root.with(
                "arrivals",
                arrivals.with(
                        key,
                        ConfigNode.of(
                                given.place(),
                                given.path(),
                                BigDecimal.valueOf(given.positive()).multiply(BigDecimal.valueOf(factor)))));
    }

    private static double factor(ConfigNode node) {
        String text = node.text().strip();
        boolean change = text.matches("[+-].*%");
        return ConfigNode.plainNumber(change ? text.substring(0, text.length() - 1) : text)
                .filter(number -> change || !text.startsWith("+"))
                .map(number -> (change ? number.movePointLeft(2).add(BigDecimal.ONE) : number).doubleValue())
                .filter(factor -> factor >= 1e-6 && factor <= 1e6)
                .orElseThrow(
                        () -> node.mustBe("a factor above 0, such as 1.5, or a change with its sign, such as +30%"));
    }
}
