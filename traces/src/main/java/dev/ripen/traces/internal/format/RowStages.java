package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The small stages that tell a log's jobs from its other rows. */
final class RowStages {
    private RowStages() {}

    /** k6's JSON declares each metric before its first point. */
    static Consumer<Row> k6Points(Consumer<Row> jobs, ColumnResolver header, TraceBuilder sink) {
        int type = header.find("metric") < 0 ? -1 : header.find("type");
        return skipping(row -> row.is(type, "Metric"), "other metric", jobs, sink);
    }

    /** A span with a parent in one of these columns is a part of that one's time. A user who chooses spans gets all that match. */
    static Preset.Stage rootSpans(String... parentColumns) {
        return (jobs, header, sink) -> {
            int[] parents = Arrays.stream(parentColumns).mapToInt(header::find).toArray();
            boolean chosen = !sink.options().selection().where().isEmpty();
            return skipping(
                    row -> !chosen
                            && Arrays.stream(parents)
                                    .anyMatch(at -> !row.raw(at).matches("0*+")),
                    "child span",
                    jobs,
                    sink);
        };
    }

    /** A sidecar logs the calls that its service makes, beside the requests that it gets. A gateway has only calls. */
    static Consumer<Row> inbound(Consumer<Row> jobs, ColumnResolver header, TraceBuilder sink) {
        int cluster = header.find("upstream_cluster");
        if (cluster < 0 || header.hasCondition(cluster)) {
            return jobs;
        }
        Predicate<String> own = name -> name.regionMatches(true, 0, "inbound", 0, "inbound".length());
        if (header.sampleOf(cluster).stream().anyMatch(own)) {
            return skipping(
                    row -> row.raw(cluster).matches("outbound.*|PassthroughCluster|BlackHoleCluster"),
                    "outbound call",
                    jobs,
                    sink);
        }
        return row -> {
            if (own.test(row.raw(cluster))) {
                sink.warn("The log mixes a service's own requests with its calls. Keep the former with " + Remedy.WHERE
                        + " 'upstream_cluster~^inbound'.");
            }
            jobs.accept(row);
        };
    }

    /** The W3C's time-taken is seconds with decimals, but the servers that write whole numbers mean milliseconds. */
    static Consumer<Row> requireUnit(Consumer<Row> jobs, ColumnResolver header, TraceBuilder sink) {
        ColumnParser taken = header.times("service", "time_taken");
        if (taken.unitInferred() && header.sampleOf(taken.index()).stream().noneMatch(cell -> cell.contains("."))) {
            throw sink.error(
                    header.firstRow(),
                    "servers differ in what '" + taken.name() + "' counts; give " + Remedy.SERVICE_UNIT
                            + " ms for IIS, or " + Remedy.SERVICE_UNIT + " s");
        }
        return jobs;
    }

    /** A server writes its lines as requests end, so stamps that never fall back, while the ends do, are those of the ends. */
    static Consumer<Row> refuseEndStamps(Consumer<Row> jobs, ColumnResolver header, TraceBuilder sink) {
        ColumnParser stamps = header.stamps(header.find("time"));
        ColumnParser durations = header.times("service", "duration_us", "duration", "duration_ms", "duration_s");
        double[] latest = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        boolean[] fellBack = new boolean[2];
        sink.warn("The time is read as a request's start, as Apache writes it. Tomcat writes the end; give "
                + Remedy.FORMAT + " tomcat or " + Remedy.FORMAT + " apache.");
        sink.atEnd(() -> {
            if (!fellBack[0] && fellBack[1]) {
                throw sink.error(
                        "its times are in order and the ends that follow from them are not, so they look like Tomcat's stamps of the end; give "
                                + Remedy.FORMAT + " tomcat or " + Remedy.FORMAT + " apache");
            }
        });
        return row -> {
            jobs.accept(row);
            if (!stamps.missing(row) && !durations.missing(row)) {
                double stamp = (double) stamps.stamp(row).seconds();
                double end = stamp + durations.amount(row);
                fellBack[0] |= stamp < latest[0];
                fellBack[1] |= end + 1 < latest[1];
                latest[0] = stamp;
                latest[1] = end;
            }
        };
    }

    private static Consumer<Row> skipping(
            Predicate<Row> unwanted, String reason, Consumer<Row> jobs, TraceBuilder sink) {
        return row -> {
            if (unwanted.test(row)) {
                sink.skip(reason);
            } else {
                jobs.accept(row);
            }
        };
    }
}
