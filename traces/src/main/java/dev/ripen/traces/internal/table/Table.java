package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Rows of named columns, in whatever syntax a file holds them. */
public interface Table {
    /** How many lines from the top a table may start. */
    int SEARCHED = 50;

    /** How many rows are looked at before the reading starts. */
    int SAMPLED = 200;

    /** The names of the columns, as {@link ColumnResolver#key} spells them. */
    List<String> names();

    ColumnResolver header(List<String> head, TraceBuilder sink);

    /** Hands over each row that is not blank, until the sink is full. */
    void forEach(PeekableLineReader text, TraceBuilder sink, Consumer<Row> reader) throws IOException;

    /** The first line near the top that passes a test once it is {@linkplain LineParser#plain plain}, counted from 0. */
    static OptionalInt firstLine(List<String> head, Predicate<String> test) {
        return IntStream.range(0, Math.min(SEARCHED, head.size()))
                .filter(line -> test.test(LineParser.plain(head.get(line))))
                .findFirst();
    }

    /** Tells the user of the lines above a table. */
    static void noteTitles(List<String> head, int lines, TraceBuilder sink) {
        long titles = head.stream().limit(lines).filter(line -> !line.isBlank()).count();
        if (titles > 0) {
            sink.note("Lines above the table were passed over: " + titles + ".");
        }
    }

    /** The names of so many columns that have none. */
    static List<String> positions(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(position -> "column " + position)
                .toList();
    }
}
