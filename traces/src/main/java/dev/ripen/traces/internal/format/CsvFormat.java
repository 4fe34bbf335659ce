package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.TraceFormat;
import dev.ripen.traces.internal.trace.TraceWriter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Any table of separated values. The native trace names its columns for their roles; for others the user maps them. */
final class CsvFormat implements TraceFormat {

    @Override
    public String name() {
        return "csv";
    }

    @Override
    public boolean recognises(List<String> head) {
        return DelimitedFormat.naming(head, "arrival", "service").isPresent();
    }

    @Override
    public void read(PeekableLineReader text, TraceBuilder sink) throws IOException {
        TableLayout layout = find(text.head(), sink);
        ColumnResolver header = layout.header(text.head(), sink);
        ColumnParser arrival = header.needed("arrival", "arrival");
        ColumnParser start = header.times("start");
        ToDoubleFunction<Row> runTime = runTime(header, start.present() ? start : arrival, sink);
        ToDoubleFunction<Row> width = header.width("processors");
        ColumnParser wait = header.times("wait", TraceWriter.WAIT);
        ColumnParser sleep = header.times("sleep", TraceWriter.SLEEP);
        ColumnParser nice = sleep.present() ? header.numbers("nice", TraceWriter.NICE) : sleep;
        Function<Row, TraceBuilder.JobIdentity> who = header.who(List.of("class"), List.of("id"), List.of("owner"));
        layout.forEach(text, sink, row -> {
            Timestamp time = arrival.stamp(row);
            double service = runTime.applyAsDouble(row) * width.applyAsDouble(row);
            double waited =
                    start.blank(row) ? wait.optional(row) : start.stamp(row).since(time);
            if (sleep.present()) {
                int level = nice.blank(row) ? 0 : TraceBuilder.nice(nice.value(row));
                sink.burst(time, service, who.apply(row), waited, sleep.optional(row), level);
            } else {
                sink.job(time, service, who.apply(row), waited);
            }
        });
    }

    private static ToDoubleFunction<Row> runTime(ColumnResolver header, ColumnParser start, TraceBuilder sink) {
        Map<String, String> chosen = sink.options().columns();
        if (chosen.containsKey("end")) {
            ColumnParser end = header.needed("end", "end");
            return row -> end.stamp(row).since(start.stamp(row));
        }
        if (chosen.containsKey("size")) {
            ColumnParser size = header.numbers("size");
            double rate = sink.rate();
            return row -> size.amount(row) / rate;
        }
        return header.needed("service", "service")::amount;
    }

    private static TableLayout find(List<String> head, TraceBuilder sink) {
        Map<String, String> chosen = sink.options().columns();
        List<String> words = Stream.of(
                        chosen.getOrDefault("arrival", "arrival"),
                        chosen.getOrDefault(
                                "end", chosen.getOrDefault("size", chosen.getOrDefault("service", "service"))))
                .map(ColumnResolver::key)
                .toList();
        List<String> names =
                words.stream().filter(word -> !ColumnResolver.isPosition(word)).toList();
        Optional<TableLayout> layout = names.isEmpty()
                ? TableLayout.shaped(
                        head,
                        List.of(),
                        cells -> words.stream()
                                .mapToInt(Integer::parseInt)
                                .allMatch(at -> at <= cells.size()
                                        && TableLayout.isFigure(cells.get(at - 1)
                                                .replace('_', '-')
                                                .replace('t', 'T')
                                                .replace('z', 'Z'))))
                : TableLayout.under(head, found -> found.containsAll(names))
                        .or(() ->
                                TableLayout.under(head, found -> names.stream().anyMatch(found::contains)));
        return layout.or(() -> TableLayout.widest(head))
                .orElseThrow(
                        () -> sink.error(1, "this is no table; part its fields with commas, semicolons, tabs or bars"));
    }
}
