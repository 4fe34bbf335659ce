package dev.ripen.traces.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import dev.ripen.traces.internal.io.DecompressingStream;
import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;

/**
 * Hands the rows of a sheet to a reader, in order and on the calling thread. Meanwhile the common pool splits the next
 * batch into fields. A batch changes hands only by fork and join, and nothing runs once {@link #read} has returned.
 */
final class CsvRows {
    private static final Set<String> TOTALS = Set.of("total", "totals", "sum", "grand_total");

    private final TableLayout layout;
    private final TraceBuilder sink;
    private final Consumer<Row> reader;
    private long lastLine;
    private long totalsLine;
    private long totalsRows;

    CsvRows(TableLayout layout, TraceBuilder sink, Consumer<Row> reader) {
        this.layout = layout;
        this.sink = sink;
        this.reader = reader;
    }

    void read(PeekableLineReader text) throws IOException {
        CsvBatchReader tokens = new CsvBatchReader(layout, text);
        CsvBatchReader.Batch batch = tokens.next();
        while (!batch.last && !sink.full()) {
            ForkJoinTask<CsvBatchReader.Batch> next =
                    ForkJoinTask.adapt(tokens::next).fork();
            try {
                take(batch);
            } finally {

                batch = next.join();
            }
        }
        take(batch);
        if (!sink.full() && batch.failure != null) {
            explain(batch.failure, batch.failedLine);
        }
        if (!sink.full() && totalsRows == 1 && totalsLine == lastLine) {
            throw sink.error(lastLine, "this last row looks like a total and not a job; remove it, or rename it");
        }
    }

    private void explain(RuntimeException failure, long line) throws IOException {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        if (failure instanceof UncheckedIOException && cause instanceof DecompressingStream.Damaged damage) {
            sink.cutOff(line, damage);
        } else if (cause instanceof IOException unreadable) {
            throw unreadable;
        } else if (cause instanceof MalformedRowException) {
            throw sink.error(line, String.valueOf(cause.getMessage()));
        } else if (failure instanceof CsvParseException) {
            throw sink.error(
                    line,
                    "this row has a stray quote, or is longer than " + PeekableLineReader.MAX_LENGTH
                            + " characters; check its quotes and line ends");
        } else {
            throw failure;
        }
    }

    private void take(CsvBatchReader.Batch batch) {
        for (int i = 0; i < batch.count && !sink.full(); i++) {
            Row row = batch.row(i);
            if (row.filled() > 0) {
                take(row, batch.lines[i]);
            }
        }
    }

    private void take(Row row, long line) {
        lastLine = line;
        try {
            reader.accept(row);
        } catch (MalformedRowException fault) {
            String first = row.raw(0);
            if (layout.headed()
                    && ColumnResolver.key(first).equals(layout.names().get(0))
                    && ColumnResolver.key(row.raw(1)).equals(layout.names().get(1))) {
                sink.skip("repeated header");
            } else if (row.filled() < layout.names().size() && (first.startsWith("# ") || first.startsWith("```"))) {
                sink.skip("comment");
            } else if (row.filled() == 1 && PrintedTable.FOOTER.matcher(first).matches()) {
                sink.skip("footer");
            } else {
                sink.bad(line, fault);
            }
            return;
        }
        if (!row.blank(0)
                && "TSGtsg".indexOf(row.chars()[row.start(0)]) >= 0
                && TOTALS.contains(ColumnResolver.key(row.raw(0)))) {
            totalsRows++;
            totalsLine = line;
        }
    }
}
