package dev.ripen.traces.internal.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.trace.MalformedRowException;
import java.io.IOException;
import java.util.function.BiConsumer;

/** Flattens JSON objects into keys and values with Jackson's streaming parser. A nested key is a dotted path. */
final class JsonRecords {
    private static final int MAX_DEPTH = 64;

    static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxStringLength(PeekableLineReader.MAX_LENGTH)
                    .build())
            .build();

    private JsonRecords() {}

    /** Reads a line that holds one object. */
    static void line(String line, BiConsumer<String, String> fields) {
        try (JsonParser parser =
                FACTORY.createParser(line.endsWith(",") ? line.substring(0, line.length() - 1) : line)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new MalformedRowException("this line is no JSON object; mend or remove it");
            }
            value(parser, "", fields);
            if (parser.nextToken() != null) {
                throw new MalformedRowException(
                        "this line goes on after its JSON object; put each on a line of its own");
            }
        } catch (IOException e) {
            throw fault(e);
        }
    }

    /** Reads the value at which the parser stands. The first item of a list has the list's path too. */
    static void value(JsonParser parser, String path, BiConsumer<String, String> fields) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = path.isEmpty() ? parser.currentName() : path + "." + parser.currentName();
                parser.nextToken();
                value(parser, key, fields);
            }
        } else if (token == JsonToken.START_ARRAY) {
            for (int item = 0; parser.nextToken() != JsonToken.END_ARRAY; item++) {
                if (item == 0 && parser.currentToken().isScalarValue()) {
                    value(parser, path, fields);
                }
                value(parser, path + "." + item, fields);
            }
        } else {
            fields.accept(path, token == JsonToken.VALUE_NULL ? "" : parser.getText());
        }
    }

    static boolean cutOff(IOException cause) {
        return cause instanceof JsonEOFException
                || String.valueOf(cause.getMessage()).startsWith("Unexpected end-of-input");
    }

    /** What the parser objected to, in the user's words. */
    static MalformedRowException fault(IOException cause) {
        if (cause instanceof StreamConstraintsException) {
            return new MalformedRowException("the JSON is nested more than " + MAX_DEPTH
                    + " deep, or has a key or a value that is too long; keep only the fields of the jobs");
        }
        if (cutOff(cause)) {
            return new MalformedRowException("the JSON is cut off here; fetch or copy it again");
        }
        String column = cause instanceof JsonProcessingException json && json.getLocation() != null
                ? " near character " + json.getLocation().getColumnNr()
                : "";
        return new MalformedRowException("the JSON is malformed" + column + "; mend it");
    }
}
