package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.Lines;
import dev.ripen.traces.internal.table.Column;
import dev.ripen.traces.internal.table.Header;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.Sheet;
import dev.ripen.traces.internal.trace.Stamp;
import dev.ripen.traces.internal.trace.TraceFormat;
import dev.ripen.traces.internal.trace.TraceSink;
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
        return SheetFormat.naming(head, "arrival", "service").isPresent();
    }

    @Override
    public void read(Lines text, TraceSink sink) throws IOException {
        Sheet sheet = find(text.head(), sink);
        Header header = sheet.header(text.head(), sink);
        Column arrival = header.needed("arrival", "arrival");
        Column start = header.times("start");
        ToDoubleFunction<Row> runTime = runTime(header, start.present() ? start : arrival, sink);
        ToDoubleFunction<Row> width = header.width("processors");
        Column wait = header.times("wait", TraceWriter.WAIT);
        Column sleep = header.times("sleep", TraceWriter.SLEEP);
        Column nice = sleep.present() ? header.numbers("nice", TraceWriter.NICE) : sleep;
        Function<Row, TraceSink.Who> who = header.who(List.of("class"), List.of("id"), List.of("owner"));
        sheet.forEach(text, sink, row -> {
            Stamp time = arrival.stamp(row);
            double service = runTime.applyAsDouble(row) * width.applyAsDouble(row);
            double waited =
                    start.blank(row) ? wait.optional(row) : start.stamp(row).since(time);
            if (sleep.present()) {
                int level = nice.blank(row) ? 0 : TraceSink.nice(nice.value(row));
                sink.burst(time, service, who.apply(row), waited, sleep.optional(row), level);
            } else {
                sink.job(time, service, who.apply(row), waited);
            }
        });
    }

    private static ToDoubleFunction<Row> runTime(Header header, Column start, TraceSink sink) {
        Map<String, String> chosen = sink.options().columns();
        if (chosen.containsKey("end")) {
            Column end = header.needed("end", "end");
            return row -> end.stamp(row).since(start.stamp(row));
        }
        if (chosen.containsKey("size")) {
            Column size = header.numbers("size");
            double rate = sink.rate();
            return row -> size.amount(row) / rate;
        }
        return header.needed("service", "service")::amount;
    }

    private static Sheet find(List<String> head, TraceSink sink) {
        Map<String, String> chosen = sink.options().columns();
        List<String> words = Stream.of(
                        chosen.getOrDefault("arrival", "arrival"),
                        chosen.getOrDefault(
                                "end", chosen.getOrDefault("size", chosen.getOrDefault("service", "service"))))
                .map(Header::key)
                .toList();
        List<String> names =
                words.stream().filter(word -> !Header.isPosition(word)).toList();
        Optional<Sheet> sheet = names.isEmpty()
                ? Sheet.shaped(
                        head,
                        List.of(),
                        cells -> words.stream()
                                .mapToInt(Integer::parseInt)
                                .allMatch(at -> at <= cells.size()
                                        && Sheet.isFigure(cells.get(at - 1)
                                                .replace('_', '-')
                                                .replace('t', 'T')
                                                .replace('z', 'Z'))))
                : Sheet.under(head, found -> found.containsAll(names))
                        .or(() -> Sheet.under(head, found -> names.stream().anyMatch(found::contains)));
        return sheet.or(() -> Sheet.widest(head))
                .orElseThrow(
                        () -> sink.error(1, "this is no table; part its fields with commas, semicolons, tabs or bars"));
    }
}
