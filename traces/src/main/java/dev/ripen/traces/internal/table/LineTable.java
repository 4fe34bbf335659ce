package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A table with one row to a line.
 *
 * @param titles the number of lines before the table
 * @param above the number of lines before its first row
 * @param splitter gives a line's fields, or none for a rule or a footer; it throws {@link MalformedRowException}
 * @param foreign tells whether a line that is no row belongs in such a file all the same, as a server's messages do
 */
public record LineTable(
        List<String> names, int titles, int above, Function<String, List<String>> splitter, Predicate<String> foreign)
        implements Table {
    /** The reason under which a log's other messages are counted. */
    public static final String OTHER_LINE = "line with no job";

    /** A log that has no header, and whose first row is on this line, counted from 0. */
    public static LineTable log(
            List<String> names, int first, Function<String, List<String>> splitter, Predicate<String> foreign) {
        return new LineTable(names, first, first, splitter, foreign);
    }

    @Override
    public ColumnResolver header(List<String> head, TraceBuilder sink) {
        Table.noteTitles(head, titles, sink);
        return new ColumnResolver(names, above == titles ? above + 1L : titles + 1L, above + 1L, sample(head), sink);
    }

    /** The first rows that are well formed. */
    public List<List<String>> sample(List<String> head) {
        List<List<String>> sample = new ArrayList<>();
        for (int line = above; line < head.size() && sample.size() < SAMPLED; line++) {
            try {
                sample.add(splitter.apply(LineParser.plain(head.get(line))));
            } catch (MalformedRowException e) {
                // The line is met again, with its number, when the file is read.
            }
        }
        sample.removeIf(List::isEmpty);
        return sample;
    }

    @Override
    public void forEach(PeekableLineReader text, TraceBuilder sink, Consumer<Row> reader) throws IOException {
        for (int line = 0; line < above; line++) {
            text.next();
        }
        Row row = new Row();
        LineParser.run(text, sink, false, line -> {
            List<String> cells = List.of();
            try {
                cells = splitter.apply(line);
                if (!cells.isEmpty()) {
                    row.set(cells);
                    reader.accept(row);
                    if (text.unterminated() && "}|\"".indexOf(line.charAt(line.length() - 1)) < 0) {
                        sink.warn("The last line has no line end, so its last value may be cut short.");
                    }
                }
            } catch (MalformedRowException fault) {
                if (cells.stream().map(ColumnResolver::key).toList().equals(names)) {
                    sink.skip("repeated header");
                } else if (cells.isEmpty() && foreign.test(line)) {
                    sink.skip(OTHER_LINE);
                } else if (text.unterminated()) {
                    throw new MalformedRowException("the last line seems to be cut off: " + fault.getMessage());
                } else {
                    throw fault;
                }
            }
        });
    }

    /** The same fields, if there are as many as the table has. */
    static List<String> ofWidth(List<String> cells, int width, String remedy) {
        if (cells.size() != width) {
            throw new MalformedRowException("the table has " + width + " fields, but this row has " + cells.size()
                    + "; " + (cells.size() > width ? remedy : "mend or remove it"));
        }
        return cells;
    }
}
