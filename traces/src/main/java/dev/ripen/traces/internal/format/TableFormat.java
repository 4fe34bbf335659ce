package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Table;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.TraceFormat;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * A layout of logs as data: a table in some syntax, and a preset that says what its columns mean.
 *
 * @param looks tells a user whose file is not of it what was expected
 * @param source where the meanings of its fields are laid down
 */
record TableFormat(String name, String looks, Finder finder, Preset preset, String source) implements TraceFormat {
    /** Finds the table in the first lines of a file. */
    interface Finder {
        Optional<? extends Table> find(List<String> head, ReadOptions options);

        /** This table, or failing that another. */
        default Finder or(Finder other) {
            return (head, options) -> find(head, options).map(Table.class::cast).or(() -> other.find(head, options));
        }

        /** This table, if it has all these columns. In a word such as {@code a|b}, either will do. */
        default Finder naming(String columns) {
            return (head, options) -> find(head, options)
                    .filter(table -> Arrays.stream(columns.split(" ", -1))
                            .allMatch(word -> !Collections.disjoint(table.names(), List.of(word.split("\\|", -1)))));
        }
    }

    /** A syntax whose columns mean what the user says. */
    TableFormat(String name, String looks, Finder finder, Preset preset) {
        this(name, looks, finder, preset, "the user");
    }

    @Override
    public boolean recognises(List<String> head) {
        return finder.find(head, ReadOptions.DEFAULT).isPresent();
    }

    @Override
    public void read(PeekableLineReader text, TraceBuilder sink) throws IOException {
        read(
                finder.find(text.head(), sink.options())
                        .orElseThrow(() -> sink.error(
                                1,
                                "this is not " + name + ", which has " + looks + "; leave " + Remedy.FORMAT + " out")),
                preset,
                text,
                sink);
    }

    static void read(Table table, Preset preset, PeekableLineReader text, TraceBuilder sink) throws IOException {
        ColumnResolver header = table.header(text.head(), sink);
        JobRows jobs = new JobRows(header, preset, sink);
        sink.atEnd(jobs::finish);
        table.forEach(text, sink, preset.stage().before(header.where(jobs), header, sink));
        if (sink.full()) {
            jobs.finish();
        }
    }
}
