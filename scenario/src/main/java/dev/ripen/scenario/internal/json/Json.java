package dev.ripen.scenario.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object under construction. Its values may be objects, maps, lists, text, numbers, truths or null. */
public final class Json {
    /** The version of every document that Ripen writes. */
    public static final int FORMAT = 1;

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    /** An object for the root of a document. */
    public static Json document() {
        return new Json().put("format", FORMAT);
    }

    /** Adds a field. A number that is not finite is written as null. */
    public Json put(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    public void writeTo(Writer out) throws IOException {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            write(this, json.useDefaultPrettyPrinter());
            json.writeRaw('\n');
        }
    }

    private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value instanceof Json object) {
            write(object.fields, json);
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(String.valueOf(entry.getKey()));
                write(entry.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            json.writeNull();
        } else {
            json.writeObject(value);
        }
    }
}
