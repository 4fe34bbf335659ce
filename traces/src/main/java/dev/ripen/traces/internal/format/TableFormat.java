package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Table;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.TraceFormat;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * A format that is a table in some syntax, and a preset that says what its columns mean.
 *
 * @param looks tells a user whose file is not of it what was expected
 */
record TableFormat(String name, String looks, Finder finder, Preset preset) implements TraceFormat {
    /** Finds the table in the first lines of a file. */
    interface Finder {
        Optional<? extends Table> find(List<String> head, ReadOptions options);
    }

    @Override
    public boolean recognises(List<String> head) {
        return finder.find(head, ReadOptions.DEFAULT).isPresent();
    }

    @Override
    public void read(PeekableLineReader text, TraceBuilder sink) throws IOException {
        read(
                finder.find(text.head(), sink.options())
                        .orElseThrow(() ->
                                sink.error(1, "this is not " + name + ", which has " + looks + "; leave --format out")),
                preset,
                text,
                sink);
    }

    static void read(Table table, Preset preset, PeekableLineReader text, TraceBuilder sink) throws IOException {
        ColumnResolver header = table.header(text.head(), sink);
        JobRows jobs = new JobRows(header, preset, sink);
        table.forEach(text, sink, preset.stage().before(header.where(jobs), header, sink));
        jobs.finish();
    }
}
