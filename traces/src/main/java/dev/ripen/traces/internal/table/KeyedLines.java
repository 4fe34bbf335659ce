package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A table with one record to a line, in which each field has its key: logfmt, LTSV or JSON Lines. */
public final class KeyedLines implements Table {
    private static final Pattern PAIR = Pattern.compile("[\\w.@#/-]{1,100}+=");

    private static final Pattern LABELLED =
            Pattern.compile("[a-zA-Z_][\\w.-]*+:[^\\t]*+(?:\\t[a-zA-Z_][\\w.-]*+:[^\\t]*+)++");

    private final KeyedColumns columns = new KeyedColumns();
    private final LineTable lines;

    /** Reads a line's keys and values. It throws {@link MalformedRowException}. */
    interface Syntax {
        void read(String line, BiConsumer<String, String> fields);
    }

    KeyedLines(List<String> head, int first, ReadOptions options, Syntax syntax, Predicate<String> foreign) {
        for (String line : head.subList(first, head.size())) {
            try {
                syntax.read(LineParser.plain(line), (key, value) -> columns.add(key));
            } catch (MalformedRowException e) {
                // The line is met again, with its number, when the file is read.
            }
        }
        columns.expect(head, options);
        lines = LineTable.log(
                columns.names(),
                first,
                line -> {
                    List<String> cells = columns.blank();
                    syntax.read(line, (key, value) -> columns.put(cells, key, value));
                    return cells;
                },
                foreign);
    }

    /** Lines of {@code key=value}. Fields before the first key, such as a time, are named by their positions. */
    public static Optional<Table> logfmt(List<String> head, ReadOptions options) {
        return Table.firstLine(head, line -> {
                    List<String> fields = SpacedFields.splitOrNone(line);
                    long pairs = fields.stream()
                            .filter(field -> PAIR.matcher(field).lookingAt())
                            .count();
                    return pairs > 1 && 3 * pairs >= fields.size() && !line.startsWith("#");
                })
                .stream()
                .<Table>mapToObj(
                        line -> new KeyedLines(head, line, options, KeyedLines::pairs, text -> !text.contains("=")))
                .findFirst();
    }

    /** Lines of {@code key:value}, parted by tabs. */
    public static Optional<Table> ltsv(List<String> head, ReadOptions options) {
        return Table.firstLine(head, LABELLED.asMatchPredicate()).stream()
                .<Table>mapToObj(
                        line -> new KeyedLines(head, line, options, KeyedLines::labels, text -> !text.contains("\t")))
                .findFirst();
    }

    private static void labels(String line, BiConsumer<String, String> into) {
        if (!LABELLED.matcher(line).matches()) {
            throw new MalformedRowException("this line is not made of key:value, parted by tabs; mend or remove it");
        }
        for (String field : line.split("\t", -1)) {
            into.accept(field.substring(0, field.indexOf(':')), field.substring(field.indexOf(':') + 1));
        }
    }

    private static void pairs(String line, BiConsumer<String, String> into) {
        List<String> fields = SpacedFields.split(line);
        int first = 0;
        while (first < fields.size() && !PAIR.matcher(fields.get(first)).lookingAt()) {
            first++;
        }
        if (first == fields.size()) {
            throw new MalformedRowException("this line has no key=value; mend or remove it");
        }
        for (int at = 0; at < fields.size(); at++) {
            String field = fields.get(at);
            int equals = field.indexOf('=');
            if (at < first) {
                into.accept(Integer.toString(at + 1), field);
            } else if (equals > 0) {
                into.accept(field.substring(0, equals), field.substring(equals + 1));
            }
        }
    }

    @Override
    public List<String> names() {
        return lines.names();
    }

    @Override
    public ColumnResolver header(List<String> head, TraceBuilder sink) {
        ColumnResolver header = lines.header(head, sink);
        header.usesDecimalPoint();
        return header;
    }

    @Override
    public void forEach(PeekableLineReader text, TraceBuilder sink, Consumer<Row> reader) throws IOException {
        lines.forEach(text, sink, reader);
        columns.finish(sink);
    }
}
