package dev.ripen.scenario.internal.config;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.parser.Parser;

/** Measures a YAML text with its aliases expanded, without building it, so that a huge one costs no memory. */
final class AliasExpansionLimit {
    /** A map or list that has begun, and the count before it. */
    private record Open(@Nullable String anchor, long before) {}

    private AliasExpansionLimit() {}

    /** The line on which the text passes so many keys and values, or so many levels; empty if it does neither. */
    static OptionalInt excess(Parser events, int maxValues, int maxDepth) {
        Map<String, Long> sizes = new HashMap<>();
        Deque<Open> open = new ArrayDeque<>();
        long count = 0;
        for (Event event = events.getEvent(); !event.is(Event.ID.StreamEnd); event = events.getEvent()) {
            if (event instanceof AliasEvent alias) {
                count += sizes.getOrDefault(alias.getAnchor(), 1L);
            } else if (event instanceof CollectionStartEvent start) {
                open.push(new Open(start.getAnchor(), count++));
                if (start.getAnchor() != null) {
                    // An alias inside its own anchor expands for ever.
                    sizes.put(start.getAnchor(), (long) maxValues);
                }
            } else if (event instanceof CollectionEndEvent) {
                Open ended = open.pop();
                if (ended.anchor != null) {
                    sizes.put(ended.anchor, count - ended.before);
                }
            } else if (event instanceof NodeEvent) {
                count++;
            }
            if (count > maxValues || open.size() > maxDepth) {
                return OptionalInt.of(event.getStartMark().getLine() + 1);
            }
        }
        return OptionalInt.empty();
    }
}
