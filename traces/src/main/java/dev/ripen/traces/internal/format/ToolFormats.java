package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.JsonTable;
import dev.ripen.traces.internal.table.LineTable;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.Table;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files of load testers and tracers. */
final class ToolFormats {
    private static final List<String> JMETER_FIELDS = List.of(
            "timestamp", "elapsed", "label", "responsecode", "responsemessage", "threadname", "datatype", "success");

    static final TableFormat JMETER = new TableFormat(
            "jmeter",
            "a header that names timeStamp, elapsed and label",
            (head, options) -> jmeter(head),
            Preset.of("arrival=timestamp service=elapsed class=label")
                    .counting("ms", "elapsed", "latency", "connect")
                    .withQueueing()
                    .through(JmeterSamples::new));

    static final TableFormat K6 = new TableFormat(
            "k6",
            "a row or an object for each point of a metric",
            (head, options) -> DelimitedFormat.naming(head, "metric_name", "timestamp", "metric_value")
                    .map(Table.class::cast)
                    .or(() -> json(head, options, "metric", "type", "data.value")),
            Preset.of("end=timestamp|data.time service=metric_value|data.value class=name|data.tags.name")
                    .counting("ms", "metric_value", "data.value")
                    .withQueueing()
                    .through(ToolFormats::pointsOnly)
                    .only("http_req_duration", "other metric", "metric_name", "metric"));

    static final TableFormat GATLING = new TableFormat(
            "gatling",
            "RUN, USER and REQUEST rows",
            (head, options) -> gatling(head),
            Preset.of("arrival=start end=end class=name")
                    .counting("ms", "start", "end")
                    .only("REQUEST", "not a request", "record"));

    static final TableFormat CHROME = new TableFormat(
            "chrome-trace",
            "a JSON list of events with ph and ts",
            (head, options) -> json(head, options, "ph", "ts", "pid"),
            Preset.of("arrival=ts service=dur class=name owner=tid")
                    .counting("us", "ts", "dur", "tdur")
                    .through(ChromeEvents::new));

    static final TableFormat ZIPKIN = new TableFormat(
            "zipkin",
            "a JSON list of spans",
            (head, options) -> json(head, options, "traceid", "id", "timestamp", "duration")
                    .filter(table -> table.names().contains("localendpoint.servicename")
                            || table.names().contains("kind")
                            || table.names().contains("name")),
            Preset.of("arrival=timestamp service=duration class=name")
                    .counting("us", "timestamp", "duration")
                    .withQueueing()
                    .through(ToolFormats::rootSpans));

    private static final Pattern GATLING_ROW = Pattern.compile("(?:RUN|USER|REQUEST)\t.*\t\\d{13}(?:\t.*)?");
    private static final Pattern BEFORE_3_4 = Pattern.compile("RUN\t.*\t3\\.[0-3](?:\\.\\d++)?");
    private static final List<String> GATLING_RECORDS = List.of("RUN", "USER", "GROUP", "ERROR", "ASSERTION");

    private ToolFormats() {}

    private static Optional<Table> json(List<String> head, ReadOptions options, String... keys) {
        return JsonTable.find(head, options).filter(table -> table.names().containsAll(List.of(keys)));
    }

    private static Optional<TableLayout> jmeter(List<String> head) {
        return DelimitedFormat.naming(head, "timestamp", "elapsed", "label")
                .or(() -> TableLayout.shaped(
                                head,
                                List.of(),
                                cells -> cells.size() >= JMETER_FIELDS.size()
                                        && cells.get(0).matches("\\d{13}")
                                        && cells.get(1).matches("\\d++")
                                        && cells.get(7).matches("true|false")
                                        && cells.get(6).matches("text|bin|"))
                        .filter(layout -> !layout.headed())
                        .map(layout -> new TableLayout(
                                layout.separator(),
                                Stream.concat(
                                                JMETER_FIELDS.stream(),
                                                layout.names().stream().skip(JMETER_FIELDS.size()))
                                        .toList(),
                                layout.above(),
                                false)));
    }

    /** k6's JSON declares each metric before its first point. */
    private static Consumer<Row> pointsOnly(Consumer<Row> jobs, ColumnResolver header, TraceBuilder sink) {
        int type = header.find("metric") < 0 ? -1 : header.find("type");
        return row -> {
            if (row.raw(type).equals("Metric")) {
                sink.skip("other metric");
            } else {
                jobs.accept(row);
            }
        };
    }

    /** A span with a parent is a part of that one's time. A user who chooses spans gets all that match. */
    private static Consumer<Row> rootSpans(Consumer<Row> jobs, ColumnResolver header, TraceBuilder sink) {
        int parent = sink.options().selection().where().isEmpty() ? header.find("parentid") : -1;
        return row -> {
            if (row.blank(parent)) {
                jobs.accept(row);
            } else {
                sink.skip("child span");
            }
        };
    }

    /** Gatling's text log, in which the number of fields before a request's times depends on the version. */
    private static Optional<Table> gatling(List<String> head) {
        OptionalInt first =
                Table.firstLine(head, line -> GATLING_ROW.matcher(line).matches());
        if (first.isEmpty()) {
            return Optional.empty();
        }
        int start = head.stream()
                .filter(line -> line.startsWith("REQUEST\t"))
                .limit(1)
                .map(line -> line.split("\t", -1))
                .flatMapToInt(cells ->
                        IntStream.range(3, Math.min(6, cells.length)).filter(at -> cells[at].matches("\\d{13}")))
                .findFirst()
                .orElse(BEFORE_3_4.matcher(head.get(first.getAsInt()).strip()).matches() ? 4 : 3);
        List<String> names = new ArrayList<>(List.of("record"));
        names.addAll(List.of("scenario", "user", "group", "name", "start", "end", "status", "message")
                .subList(5 - start, 8));
        return Optional.of(LineTable.log(
                names,
                first.getAsInt(),
                line -> {
                    List<String> cells = List.of(line.split("\t", -1));
                    if (GATLING_RECORDS.contains(cells.get(0))) {
                        return cells.subList(0, 1);
                    }
                    if (!cells.get(0).equals("REQUEST") || cells.size() < start + 3) {
                        throw new MalformedRowException(
                                "a request has a name, a start, an end and a status; mend or remove this line");
                    }
                    return cells;
                },
                line -> false));
    }
}
