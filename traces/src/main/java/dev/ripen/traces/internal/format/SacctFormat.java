package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.Repeats;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The output of Slurm's {@code sacct -P} or {@code -p}, with its header and any choice of columns. */
final class SacctFormat extends DelimitedFormat {
    private static final Set<String> NEVER = Set.of("", "Unknown", "None");
    private static final List<String> FREE_TEXT = List.of("jobname", "workdir", "submitline", "comment", "constraints");
    private static final Pattern TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT.*|\\d{9,}|Unknown|None");

    private static final Pattern RELATIVE =
            Pattern.compile("(?:Ystday|Tomorr|[A-Z][a-z]{2}|\\d\\d? [A-Z][a-z]{2}) (?:\\d\\d:\\d\\d|\\d{4})");
    private static final Pattern STEP = Pattern.compile("\\d++(?:[_+]\\d++)?\\.(?:batch|extern|interactive|\\d++)");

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
        ColumnResolver header = layout.header(text.head(), sink);
        Consumer<Row> reader = header.where(reader(header, sink));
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
        SacctRequests requests = new SacctRequests(header, sink);
        ColumnParser eligible = eligible(header, sink);
        Function<Row, TraceBuilder.JobIdentity> who =
                header.who(List.of("partition", "qos"), List.of("jobid", "jobidraw"), List.of("user"));
        Predicate<Row> step =
                id < 0 ? stepWithoutId(header, sink) : row -> row.raw(id).contains(".");
        sink.repeats(Repeats.SAME_ID);
        return row -> {
            if (step.test(row)) {
                sink.skip("job step");
                return;
            }
            if (RELATIVE.matcher(row.raw(submit.index())).matches()) {
                throw MalformedRowException.value(
                        "the submit time",
                        row.raw(submit.index()),
                        "which is relative to the day of the export; run sacct with SLURM_TIME_FORMAT=standard");
            }
            Timestamp arrival = submit.stamp(row);
            if (arrival.seconds() < SPREADSHEET_DAYS
                    && sink.options().units().general() == null
                    && sink.options().units().arrival() == null) {
                throw MalformedRowException.value(
                        "the submit time",
                        row.raw(submit.index()),
                        "which looks like a spreadsheet's count of days; give " + Remedy.UNIT + " d "
                                + Remedy.SERVICE_UNIT + " s");
            }
            boolean timed = elapsed.present() && !row.is(elapsed.index(), "INVALID");
            if (start.present() && NEVER.contains(row.raw(start.index()))) {
                sink.skip("never started");
            } else if (!timed && (!start.present() || NEVER.contains(row.raw(end.index())))) {
                sink.skip(elapsed.present() ? "invalid elapsed time" : "still running");
            } else {
                double runTime = timed ? elapsed.amount(row) : end.stamp(row).since(start.stamp(row));
                if (runTime == 0 && row.raw(state).matches("(?:CANCELLED|PENDING).*")) {
                    sink.skip("never started");
                } else {
                    Timestamp queued = eligible == null || NEVER.contains(row.raw(eligible.index()))
                            ? arrival
                            : eligible.stamp(row);
                    double waited = start.present() ? start.stamp(row).since(queued) : Double.NaN;
                    sink.job(queued, runTime * requests.read(row, arrival), who.apply(row), waited);
                }
            }
        };
    }

    /** On a cluster a job joins the queue when it becomes eligible, unless the user chose another column. */
    private static @Nullable ColumnParser eligible(ColumnResolver header, TraceBuilder sink) {
        int column = header.find("eligible");
        if (column < 0 || sink.cluster() == null || sink.options().maps("arrival")) {
            return null;
        }
        sink.note("A job arrives when it becomes eligible, and its recorded wait counts from then.");
        return header.stamps(column);
    }

    /** Drops the steps if a table with no header is the output of sacct -n. */
    static Consumer<Row> withoutSteps(Consumer<Row> jobs, ColumnResolver header, TraceBuilder sink) {
        boolean slurm = header.name(0).startsWith("column ")
                && header.sampleOf(0).stream().anyMatch(id -> id.endsWith(".batch") || id.endsWith(".extern"));
        return !slurm
                ? jobs
                : row -> {
                    if (STEP.matcher(row.raw(0)).matches()) {
                        sink.skip("job step");
                    } else {
                        jobs.accept(row);
                    }
                };
    }

    /** Tells steps from jobs by the fields that Slurm leaves empty in a step. */
    private static Predicate<Row> stepWithoutId(ColumnResolver header, TraceBuilder sink) {
        int ofJobs = Stream.of("partition", "user")
                .mapToInt(header::find)
                .filter(at -> header.sampleOf(at).stream().anyMatch(cell -> !cell.isEmpty()))
                .findFirst()
                .orElse(-1);
        if (ofJobs >= 0) {
            sink.note("There is no JobID, so a row with no " + header.name(ofJobs) + " is taken for a job step.");
            return row -> row.blank(ofJobs);
        }
        if (header.sampleOf(header.find("jobname")).stream().anyMatch(Set.of("batch", "extern")::contains)) {
            throw sink.error(
                    1, "it has job steps, and no JobID to tell them from jobs; run sacct with -X, or add JobID");
        }
        sink.warn("There is no JobID, so job steps cannot be told from jobs; sacct -X leaves them out.");
        return row -> false;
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
