package dev.ripen.traces.internal.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import dev.ripen.traces.internal.io.DecompressingStream;
import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The records of a JSON file: its objects one after another, the items of its array, or those of a list inside it. */
public final class JsonTable implements Table {
    private static final Pattern START = Pattern.compile("\\{\\s*+(?:\".*)?|\\[[\\s\\[]*+(?:\\{.*)?");
    private static final String EVENTS = "traceEvents";

    /** The keys of trace events, which the first ones may lack, as they only name the threads. */
    private static final List<String> EVENT_KEYS = List.of("ph", "ts", "dur", "name", "cat", "pid", "tid", "id");

    /** The path that stands for every list of this name, at any depth. */
    private static final String SPANS = "spans";

    private final int above;

    /** The dotted path of the list of records; null if they are the outermost values. */
    private final @Nullable String list;

    private final KeyedColumns columns = new KeyedColumns();
    private final List<List<String>> sample = new ArrayList<>();
    private final boolean events;

    private JsonTable(
            List<String> head, int above, String start, @Nullable String list, ReadOptions options, String... keys) {
        this.above = above;
        this.list = list;
        List<Map<String, String>> records = new ArrayList<>();
        try (JsonParser parser = JsonRecords.FACTORY.createParser(start)) {
            while (nextRecord(parser)) {
                Map<String, String> fields = new LinkedHashMap<>();
                JsonRecords.value(parser, "", fields::put);
                fields.keySet().forEach(columns::add);
                records.add(fields);
            }
        } catch (IOException endOfTheHead) {
            // A real fault is met again, with its line, when the file is read.
        }
        events = EVENTS.equals(list) || columns.names().containsAll(List.of("ph", "pid"));
        if (events) {
            EVENT_KEYS.forEach(columns::add);
        }
        Arrays.stream(keys).forEach(columns::add);
        columns.expect(head, options);
        records.stream().limit(SAMPLED).forEach(fields -> {
            List<String> cells = columns.blank();
            fields.forEach((key, value) -> columns.put(cells, key, value));
            sample.add(cells);
        });
    }

    /** The items of every list named {@code spans}, which have these keys even if the first ones lack them. */
    public static Optional<Table> spans(List<String> head, ReadOptions options, String... keys) {
        return firstLine(head).stream()
                .<Table>mapToObj(first -> new JsonTable(
                        head, first, String.join("\n", head.subList(first, head.size())), SPANS, options, keys))
                .findFirst();
    }

    private static OptionalInt firstLine(List<String> head) {
        OptionalInt found = Table.firstLine(head, line -> START.matcher(line).matches());
        return head.stream().limit(found.orElse(0)).anyMatch(line -> line.startsWith("<"))
                ? OptionalInt.empty()
                : found;
    }

    public static Optional<Table> find(List<String> head, ReadOptions options) {
        int first = firstLine(head).orElse(-1);
        if (first < 0) {
            return Optional.empty();
        }
        String start = String.join("\n", head.subList(first, head.size()));
        String list = listOfRecords(start, ColumnResolver.key(options.columns().getOrDefault("arrival", "arrival")));
        return Optional.of(
                list == null && isWholeObject(LineParser.plain(head.get(first)))
                        ? new KeyedLines(head, first, options, JsonRecords::line, text -> !text.contains("{"))
                        : new JsonTable(head, first, start, list, options));
    }

    @Override
    public List<String> names() {
        return columns.names();
    }

    @Override
    public ColumnResolver header(List<String> head, TraceBuilder sink) {
        Table.noteTitles(head, above, sink);
        if (sample.isEmpty() && !events) {
            try (JsonParser parser =
                    JsonRecords.FACTORY.createParser(String.join("\n", head.subList(above, head.size())))) {
                parser.nextToken();
                parser.skipChildren();
            } catch (IOException e) {
                throw sink.error(
                        above + 1L,
                        JsonRecords.cutOff(e) && KeyedColumns.isLong(head)
                                ? "the first JSON record is too large, as the columns are taken from the first 64 KB; keep only the fields of the jobs, as with jq"
                                : "no whole JSON record is near the top: "
                                        + JsonRecords.fault(e).getMessage());
            }
            throw sink.error(above + 1L, "the JSON holds no records; give an object for each job");
        }
        if (list != null && !list.isEmpty() && !events) {
            sink.note("The records are the items of '" + list + "'.");
        }
        ColumnResolver header = new ColumnResolver(names(), above + 1L, above + 1L, sample, sink);
        header.usesDecimalPoint();
        return header;
    }

    @Override
    public void forEach(PeekableLineReader text, TraceBuilder sink, Consumer<Row> reader) throws IOException {
        for (int line = 0; line < above; line++) {
            text.next();
        }
        Row row = new Row();
        try (JsonParser parser = JsonRecords.FACTORY.createParser(text)) {
            try {
                while (!sink.full() && nextRecord(parser)) {
                    long line = line(parser);
                    List<String> cells = columns.blank();
                    JsonRecords.value(parser, "", (key, value) -> columns.put(cells, key, value));
                    row.set(cells);
                    try {
                        reader.accept(row);
                    } catch (MalformedRowException fault) {
                        sink.bad(line, fault);
                    }
                }
            } catch (DecompressingStream.Damaged damage) {
                sink.cutOff(line(parser), damage);
            } catch (JsonProcessingException e) {
                // The format of trace events lets a program leave its array open.
                if (!(events
                        && JsonRecords.cutOff(e)
                        && parser.getParsingContext().inArray()
                        && parser.getParsingContext().getNestingDepth() == 1)) {
                    sink.bad(line(parser), JsonRecords.fault(e));
                    sink.warn("The JSON breaks off at line " + line(parser) + ", so all jobs after that are missing.");
                }
            }
        }
        columns.finish(sink);
    }

    private long line(JsonParser parser) {
        return (long) above + parser.currentLocation().getLineNr();
    }

    private boolean nextRecord(JsonParser parser) throws IOException {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (token == JsonToken.START_OBJECT) {
                JsonStreamContext parent = parser.getParsingContext().getParent();
                if (list == null
                        ? parent.inRoot()
                        : list.equals(SPANS) && parent.inArray()
                                ? SPANS.equals(parent.getParent().getCurrentName())
                                : list.equals(pathOfList(parent))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isWholeObject(String line) {
        try {
            JsonRecords.line(line, (key, value) -> {});
            return true;
        } catch (MalformedRowException e) {
            return false;
        }
    }

    /** The path of the longest list of objects, unless the outermost objects are themselves the records. */
    private static @Nullable String listOfRecords(String start, String arrivalKey) {
        Map<String, Integer> lengths = new LinkedHashMap<>();
        int roots = 0;
        int ownValues = 0;
        try (JsonParser parser = JsonRecords.FACTORY.createParser(start)) {
            for (JsonToken token = parser.nextToken(); token != null && roots < 2; token = parser.nextToken()) {
                JsonStreamContext context = parser.getParsingContext();
                if (token == JsonToken.START_OBJECT) {
                    roots += context.getParent().inRoot() ? 1 : 0;
                    String path = pathOfList(context.getParent());
                    if (path != null) {
                        lengths.merge(path, 1, Integer::sum);
                    }
                } else if (token.isScalarValue() && context.getNestingDepth() == 1) {
                    if (context.inObject()
                            && ColumnResolver.key(context.getCurrentName()).equals(arrivalKey)) {
                        return null;
                    }
                    ownValues++;
                }
            }
        } catch (IOException endOfTheHead) {
            // What came before it is enough to go by.
        }
        if (lengths.containsKey(EVENTS)) {
            return EVENTS;
        }
        return roots > 1 && ownValues > 1
                ? null
                : lengths.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse(null);
    }

    /** The dotted path of a list; null if it is none, or lies within an item of another. */
    private static @Nullable String pathOfList(JsonStreamContext context) {
        if (!context.inArray()) {
            return null;
        }
        JsonStreamContext outer = context;
        while (outer.inArray()) {
            outer = outer.getParent();
        }
        Deque<String> keys = new ArrayDeque<>();
        for (; outer.inObject(); outer = outer.getParent()) {
            keys.addFirst(outer.getCurrentName());
        }
        return outer.inRoot() ? String.join(".", keys) : null;
    }
}
