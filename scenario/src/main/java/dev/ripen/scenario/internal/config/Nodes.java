package dev.ripen.scenario.internal.config;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;

/** A scenario as plain maps, lists and values. */
public final class Nodes {
    private Nodes() {}

    /** The tree without its places. Written as JSON, it reads back as the same scenario. */
    public static Object plain(ConfigNode node) {
        if (node.entries() != null) {
            Map<String, Object> map = new LinkedHashMap<>();
            node.map().forEach((key, value) -> map.put(key, plain(value)));
            return map;
        }
        if (node.items() != null) {
            return node.list().stream().map(Nodes::plain).toList();
        }
        String text = node.text();
        if (text.equals("true") || text.equals("false")) {
            return Boolean.valueOf(text);
        }
        // A long number stays text, as a browser would round it.
        return text.matches("-?(0|[1-9]\\d{0,14})(\\.\\d{0,5}[1-9])?") ? new BigDecimal(text) : text;
    }
}
