package dev.ripen.scenario.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds a JSON object as Jackson's tree. Its values may be objects, trees, maps, lists, text, numbers, truths, enums or null.
 * It makes no {@code ObjectMapper}, whose start-up would double the time that a prediction takes.
 */
public final class Json {
    /** The version of every document that Ripen writes. */
    public static final int FORMAT = 1;

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final ObjectNode tree = NODES.objectNode();

    /** An object for the root of a document. */
    public static Json document() {
        return new Json().put("format", FORMAT);
    }

    /** Adds a field. A number that is not finite becomes null. */
    public Json put(String name, @Nullable Object value) {
        tree.set(name, node(value));
        return this;
    }

    public ObjectNode tree() {
        return tree;
    }

    public void writeTo(Writer out) throws IOException {
        try (JsonParser source = tree.traverse();
                JsonGenerator json =
                        new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            source.nextToken();
            json.useDefaultPrettyPrinter().copyCurrentStructure(source);
            json.writeRaw('\n');
        }
    }

    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        try {
            writeTo(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static JsonNode node(@Nullable Object value) {
        if (value instanceof JsonNode node) {
            return node;
        }
        if (value instanceof Json object) {
            return object.tree;
        }
        if (value instanceof Map<?, ?> map) {
            Json object = new Json();
            map.forEach((key, entry) -> object.put(String.valueOf(key), entry));
            return object.tree;
        }
        if (value instanceof Collection<?> items) {
            return NODES.arrayNode().addAll(items.stream().map(Json::node).toList());
        }
        if (value instanceof BigDecimal number) {
            return DecimalNode.valueOf(number);
        }
        if (value instanceof Double number) {
            return Double.isFinite(number) ? NODES.numberNode(number) : NODES.nullNode();
        }
        if (value instanceof Number number) {
            return NODES.numberNode(number.longValue());
        }
        if (value instanceof Enum<?> constant) {
            return NODES.textNode(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        if (value instanceof Boolean truth) {
            return NODES.booleanNode(truth);
        }
        return value == null ? NODES.nullNode() : NODES.textNode(value.toString());
    }
}
