package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.Lines;
import dev.ripen.traces.internal.table.Header;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.Sheet;
import dev.ripen.traces.internal.trace.TraceFormat;
import dev.ripen.traces.internal.trace.TraceSink;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A format that is a table of separated values. */
abstract class SheetFormat implements TraceFormat {
    private final String name;
    private final String looks;

    /** A format; {@code looks} tells a user whose file is not of it what was expected. */
    SheetFormat(String name, String looks) {
        this.name = name;
        this.looks = looks;
    }

    /** The table, if the file is of this format. */
    abstract Optional<Sheet> find(List<String> head);

    /** What to do with each row. */
    abstract Consumer<Row> reader(Header header, TraceSink sink);

    /** Reads the rows. */
    void read(Sheet sheet, Lines text, TraceSink sink) throws IOException {
        sheet.forEach(text, sink, reader(sheet.header(text.head(), sink), sink));
    }

    @Override
    public final void read(Lines text, TraceSink sink) throws IOException {
        read(
                find(text.head())
                        .orElseThrow(() ->
                                sink.error(1, "this is not " + name + ", which has " + looks + "; leave --format out")),
                text,
                sink);
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final boolean recognises(List<String> head) {
        return find(head).isPresent();
    }

    static Optional<Sheet> naming(List<String> head, String... names) {
        return Sheet.under(head, found -> found.containsAll(List.of(names)));
    }

    /** Whether a row has whole numbers at these positions. */
    static boolean whole(List<String> cells, int... positions) {
        return Arrays.stream(positions).allMatch(at -> cells.get(at).matches("_?\\d+"));
    }
}
