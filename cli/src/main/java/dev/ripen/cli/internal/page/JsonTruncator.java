package dev.ripen.cli.internal.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;

/** A result, cut down until a page can hold it. A page that lacks something says so. */
final class JsonTruncator {
    /** With the chart library's 1 MB, this keeps a page under 3 MB. */
    private static final int MAX_BYTES = 1_800_000;

    private static final int MAX_ITEMS = 4096;

    /** Records have no more fields than this, so only maps by class or by key lose entries. */
    private static final int MIN_FIELDS = 24;

    private static final int MIN_ITEMS = 5;
    private static final int MIN_CHARS = 200;

    private JsonTruncator() {}

    /** The JSON text, safe to stand inside a script element. */
    static String json(ObjectNode result) {
        ObjectNode whole = result.deepCopy();
        if (whole.has("points")) {
            // A sweep is drawn from its points, and needs only the first seed of its runs.
            whole.set("seed", whole.path("runs").path(0).get("seed"));
            whole.remove("runs");
        }
        String text = embeddable(whole);
        for (int items = MAX_ITEMS; tooLong(text) && items >= MIN_ITEMS; items = items * 2 / 3) {
            text = embeddable(((ObjectNode) cut(whole, items)).put("abridged", true));
        }
        return text;
    }

    private static boolean tooLong(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES;
    }

    private static String embeddable(JsonNode node) {
        return node.toString().replace("<", "\\u003c");
    }

    /** A copy in which every list and map keeps only its first items. */
    private static JsonNode cut(JsonNode node, int items) {
        if (node.isArray()) {
            ArrayNode list = JsonNodeFactory.instance.arrayNode();
            node.valueStream().limit(items).forEach(item -> list.add(cut(item, items)));
            return list;
        }
        if (node.isObject()) {
            ObjectNode map = JsonNodeFactory.instance.objectNode();
            node.propertyStream()
                    .limit(Math.max(MIN_FIELDS, items))
                    .forEach(field -> map.set(shorten(field.getKey(), items), cut(field.getValue(), items)));
            return map;
        }
        return node.isTextual() ? JsonNodeFactory.instance.textNode(shorten(node.asText(), items)) : node;
    }

    private static String shorten(String text, int items) {
        return text.substring(0, Math.min(text.length(), MIN_CHARS + items));
    }
}
