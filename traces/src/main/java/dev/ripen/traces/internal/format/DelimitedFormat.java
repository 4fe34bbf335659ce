package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.TraceFormat;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A format that is a table of separated values. */
abstract class DelimitedFormat implements TraceFormat {
    private final String name;
    private final String looks;

    /** A format; {@code looks} tells a user whose file is not of it what was expected. */
    DelimitedFormat(String name, String looks) {
        this.name = name;
        this.looks = looks;
    }

    /** The table, if the file is of this format. */
    abstract Optional<TableLayout> find(List<String> head);

    /** What to do with each row. */
    abstract Consumer<Row> reader(ColumnResolver header, TraceBuilder sink);

    /** Reads the rows. */
    void read(TableLayout layout, PeekableLineReader text, TraceBuilder sink) throws IOException {
        ColumnResolver header = layout.header(text.head(), sink);
        layout.forEach(text, sink, header.where(reader(header, sink)));
    }

    @Override
    public final void read(PeekableLineReader text, TraceBuilder sink) throws IOException {
        read(
                find(text.head())
                        .orElseThrow(() -> sink.error(
                                1,
                                "this is not " + name + ", which has " + looks + "; leave " + Remedy.FORMAT + " out")),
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

    static Optional<TableLayout> naming(List<String> head, String... names) {
        return TableLayout.under(head, found -> found.containsAll(List.of(names)));
    }

    /** Whether a row has whole numbers at these positions. */
    static boolean whole(List<String> cells, int... positions) {
        return Arrays.stream(positions).allMatch(at -> cells.get(at).matches("_?\\d+"));
    }
}
