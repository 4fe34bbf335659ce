package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** SWIM's samples of Hadoop jobs. They have sizes and no durations, so the user gives a rate. */
final class SwimFormat extends DelimitedFormat {
    private static final List<String> FIELDS = List.of("job", "submit", "gap", "input", "shuffle", "output");

    SwimFormat() {
        super("swim", "the fields " + String.join(", ", FIELDS));
    }

    @Override
    Optional<TableLayout> find(List<String> head) {
        return TableLayout.shaped(
                head,
                FIELDS,
                cells -> cells.size() >= FIELDS.size()
                        && cells.get(0).matches("job_?\\d+")
                        && whole(cells, 1, 2, 3, 4, 5));
    }

    @Override
    void read(TableLayout layout, PeekableLineReader text, TraceBuilder sink) throws IOException {
        // Some files add a path, and a field that a row lacks is refused as empty.
        ColumnResolver header = layout.header(text.head(), sink);
        layout.forEachRagged(text, sink, header.where(reader(header, sink)));
    }

    @Override
    Consumer<Row> reader(ColumnResolver header, TraceBuilder sink) {
        header.countsIn(BigDecimal.ONE);
        double rate = sink.rate();
        ColumnParser submit = header.times("arrival", "submit");
        List<ColumnParser> sizes = Stream.of("input", "shuffle", "output")
                .map(name -> header.numbers(name, name))
                .toList();
        ToDoubleFunction<Row> width = header.width();
        Function<Row, TraceBuilder.JobIdentity> who = header.who(List.of(), List.of("job"), List.of());
        sink.note("A job's service is its input, shuffle and output bytes over the rate.");
        return row -> {
            double bytes = sizes.stream().mapToDouble(size -> size.amount(row)).sum();
            sink.job(submit.stamp(row), bytes / rate * width.applyAsDouble(row), who.apply(row), Double.NaN);
        };
    }
}
