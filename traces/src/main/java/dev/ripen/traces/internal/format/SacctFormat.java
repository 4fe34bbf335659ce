package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The output of Slurm's {@code sacct -P} or {@code -p}, with its header and any choice of columns. */
final class SacctFormat extends DelimitedFormat {
    private static final Set<String> NEVER = Set.of("", "Unknown", "None");
    private static final List<String> FREE_TEXT = List.of("jobname", "workdir", "submitline", "comment", "constraints");
    private static final Pattern TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT.*|\\d{9,}|Unknown|None");

    /** Slurm's bare times are seconds since 1970, and far above this. */
    private static final long SPREADSHEET_DAYS = 100_000;

    SacctFormat() {
        super("sacct", "a header that names Submit, and Elapsed or Start and End");
    }

    @Override
    Optional<TableLayout> find(List<String> head) {
        return TableLayout.under(
                head,
                names -> Stream.of(
                                                "jobid",
                                                "jobidraw",
                                                "submit",
                                                "elapsed",
                                                "elapsedraw",
                                                "eligible",
                                                "alloccpus",
                                                "ncpus",
                                                "partition")
                                        .filter(names::contains)
                                        .count()
                                > 1
                        || names.containsAll(List.of("submit", "start", "end")));
    }

    @Override
    void read(TableLayout layout, PeekableLineReader text, TraceBuilder sink) throws IOException {
        Consumer<Row> reader = reader(layout.header(text.head(), sink), sink);
        layout.forEachRagged(text, sink, row -> {
            int surplus = row.size() - layout.names().size();
            if (surplus > 0 && layout.separator() == '|') {
                FREE_TEXT.stream()
                        .mapToInt(layout.names()::indexOf)
                        .filter(at -> at >= 0 && timesLineUp(layout, row, at, surplus))
                        .findFirst()
                        .ifPresent(at -> row.join(at, surplus, '|'));
            }
            layout.checkWidth(row);
            reader.accept(row);
        });
    }

    @Override
    Consumer<Row> reader(ColumnResolver header, TraceBuilder sink) {
        ColumnParser submit = header.times("arrival", "submit", "eligible");
        ColumnParser start = header.times("start", "start");
        ColumnParser end = header.times("end", "end");
        ColumnParser elapsed = header.times("service", "elapsedraw", "elapsed");
        if (!submit.present() || !(elapsed.present() || (start.present() && end.present()))) {
            throw sink.error(
                    1, "this sacct output lacks the times; run sacct -P -o JobID,Submit,Start,Elapsed,State,Partition");
        }
        int id = header.find("jobid", "jobidraw");
        int state = header.find("state");
        ToDoubleFunction<Row> width = header.width("alloccpus", "ncpus", "reqcpus");
        Function<Row, TraceBuilder.JobIdentity> who =
                header.who(List.of("partition", "qos"), List.of("jobid", "jobidraw"), List.of("user"));
        if (id < 0) {
            sink.note("There is no JobID, so job steps cannot be told from jobs; sacct -X leaves them out.");
        }
        return row -> {
            if (row.raw(id).contains(".")) {
                sink.skip("job step");
                return;
            }
            Timestamp arrival = submit.stamp(row);
            if (arrival.seconds() < SPREADSHEET_DAYS && sink.options().unit() == null) {
                throw MalformedRowException.value(
                        "the submit time",
                        row.raw(submit.index()),
                        "which looks like a spreadsheet's count of days; give --unit d --service-unit s");
            }
            if (start.present() && NEVER.contains(row.raw(start.index()))) {
                sink.skip("never started");
            } else if (!elapsed.present() && NEVER.contains(row.raw(end.index()))) {
                sink.skip("still running");
            } else {
                double runTime =
                        elapsed.present() ? elapsed.amount(row) : end.stamp(row).since(start.stamp(row));
                if (runTime == 0 && row.raw(state).matches("(?:CANCELLED|PENDING).*")) {
                    sink.skip("never started");
                } else {
                    double waited = start.present() ? start.stamp(row).since(arrival) : Double.NaN;
                    sink.job(arrival, runTime * width.applyAsDouble(row), who.apply(row), waited);
                }
            }
        };
    }

    /** Whether the times stand in their columns if the surplus fields belong to this one. */
    private static boolean timesLineUp(TableLayout layout, Row row, int column, int surplus) {
        return Stream.of("submit", "start", "end")
                .mapToInt(layout.names()::indexOf)
                .filter(at -> at >= 0)
                .allMatch(at ->
                        TIME.matcher(row.raw(at > column ? at + surplus : at)).matches());
    }
}
