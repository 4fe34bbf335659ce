package dev.ripen.cli.internal.report;

import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.analysis.internal.queue.TraceTraffic;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.scenario.internal.json.ResultJson;
import dev.ripen.traces.internal.trace.ClusterSummary;
import dev.ripen.traces.internal.trace.ServiceTimeSummary;
import dev.ripen.traces.internal.trace.Trace;
import dev.ripen.traces.internal.trace.TraceSummary;
import dev.ripen.traces.internal.trace.WaitCauses;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What a trace holds, as text and as JSON. */
public final class TraceReport {
    private static final int LISTED_TASKS = 20;

    private TraceReport() {}

    /** Adds a trace's totals to an object. */
    public static Json totals(Json json, TraceSummary trace) {
        json.put("traceFormat", trace.format())
                .put("jobs", trace.jobs())
                .put("skipped", trace.skipped())
                .put("totalService", trace.totalService())
                .put("span", trace.span())
                .put("classes", trace.classes());
        ClusterSummary cluster = trace.cluster();
        return cluster == null
                ? json
                : json.put("totalWork", cluster.work())
                        .put("widest", cluster.widest())
                        .put("cutToEstimate", cluster.cut())
                        .put("clairvoyant", cluster.clairvoyant());
    }

    /** The heading of a replay. */
    public static void replayed(PrintWriter out, TraceTraffic replay, int servers) {
        TraceSummary trace = replay.trace().summary();
        heading(out, trace);
        load(out, trace, servers, replay.stretch());
        out.println();
    }

    /** All that {@code trace info} says, as JSON. */
    public static Json info(Trace trace, ServiceTimeSummary sizes, int servers) {
        TraceSummary summary = trace.summary();
        Map<String, Double> waits = new LinkedHashMap<>();
        summary.classNames().forEach(name -> waits.put(name, trace.recorded().classWait(waits.size())));
        return totals(Json.document(), summary)
                .put("load", summary.load(servers))
                .put(
                        "service",
                        new Json()
                                .put("mean", sizes.mean())
                                .put("cv", sizes.cv())
                                .put("p50", sizes.p50())
                                .put("p90", sizes.p90())
                                .put("p99", sizes.p99())
                                .put("p999", sizes.p999())
                                .put("max", sizes.max()))
                .put("recordedWait", waits)
                .put(
                        "tasks",
                        trace.recorded()
                                .causes()
                                .map(causes -> ResultJson.rows(causes(causes, Integer.MAX_VALUE)))
                                .orElse(List.of()))
                .put("notes", summary.notes())
                .put("warnings", warnings(trace));
    }

    private static List<String> warnings(Trace trace) {
        return Stream.concat(TraceTraffic.ignoredWidths(trace).stream(), trace.summary().warnings().stream())
                .toList();
    }

    /** All that {@code trace info} says, as text. */
    public static void info(PrintWriter out, Trace trace, ServiceTimeSummary sizes, int servers) {
        TraceSummary summary = trace.summary();
        ResultText.warnings(out, warnings(trace));
        heading(out, summary);
        trace.startTime().ifPresent(start -> Formats.paragraph(out, "The first job arrives at " + start + "."));
        load(out, summary, servers, 1);
        out.println();
        TextTable spread = new TextTable().left("").right("mean", "p50", "p90", "p99", "p99.9", "max", "cv");
        List<String> cells = new ArrayList<>(List.of("service"));
        DoubleStream.of(sizes.mean(), sizes.p50(), sizes.p90(), sizes.p99(), sizes.p999(), sizes.max())
                .forEach(size -> cells.add(Formats.seconds(size)));
        cells.add(Formats.number(sizes.cv()));
        spread.row(cells);
        spread.print(out);
        Formats.paragraph(out, "cv is the standard deviation over the mean: 0 for equal jobs, 1 for exponential ones.");
        out.println();
        TextTable mix = new TextTable().left("class").right("jobs", "share", "recorded mean wait");
        int classIndex = 0;
        for (Map.Entry<String, Long> entry : summary.classes().entrySet()) {
            mix.row(
                    entry.getKey(),
                    Formats.count(entry.getValue()),
                    Formats.share((double) entry.getValue() / (double) summary.jobs()),
                    Formats.seconds(trace.recorded().classWait(classIndex++)));
        }
        mix.print(out);
        trace.recorded().causes().filter(causes -> !causes.rows().isEmpty()).ifPresent(causes -> {
            out.println();
            TextTable.print(out, causes(causes, LISTED_TASKS));
        });
        notes(out, summary);
    }

    private static Table causes(WaitCauses causes, int most) {
        return new Table(
                "tasks",
                "The tasks that waited longest in all, and who held the CPU that they waited for",
                List.of(
                        new Table.Column("task", "task", Unit.TEXT),
                        new Table.Column("wakeUpLatency", "wake-up latency", Unit.SECONDS),
                        new Table.Column("preempted", "preempted", Unit.SECONDS),
                        new Table.Column("heldBy", "most held by", Unit.TEXT),
                        new Table.Column("heldFor", "for", Unit.SECONDS)),
                causes.rows().stream()
                        .limit(most)
                        .map(row -> List.<Object>of(
                                row.task(), row.wakeUpLatency(), row.preempted(), row.heldBy(), row.heldFor()))
                        .toList());
    }

    /** What {@code trace convert} read. */
    public static void converted(PrintWriter out, TraceSummary trace) {
        ResultText.warnings(out, trace.warnings());
        heading(out, trace);
        notes(out, trace);
    }

    private static void notes(PrintWriter out, TraceSummary trace) {
        if (!trace.notes().isEmpty()) {
            out.println();
        }
        trace.notes().forEach(note -> Formats.paragraph(out, "Note: " + note));
    }

    private static void heading(PrintWriter out, TraceSummary trace) {
        String skipped = trace.skipped().entrySet().stream()
                .map(skip -> Formats.count(skip.getValue()) + " (" + skip.getKey() + ")")
                .collect(Collectors.joining(", "));
        String total = new BigDecimal(trace.totalService(), new MathContext(12))
                .stripTrailingZeros()
                .toPlainString();
        Formats.paragraph(
                out,
                trace.file() + " (" + trace.format() + "): " + Formats.count(trace.jobs(), "job") + " with " + total
                        + " s of service over " + Formats.seconds(trace.span()) + "."
                        + (skipped.isEmpty() ? "" : " Skipped: " + skipped + "."));
    }

    private static void load(PrintWriter out, TraceSummary trace, int servers, double stretch) {
        if (trace.span() > 0) {
            double load = trace.load(servers);
            Formats.paragraph(
                    out,
                    "The load on " + Formats.count(servers, "server") + " is " + Formats.number(load)
                            + (stretch == 1
                                    ? ""
                                    : "; arrivals are rescaled to make it " + Formats.number(load / stretch))
                            + "."
                            + (load / stretch > 1
                                    ? " The queue is overloaded, so waits grow with the length of the trace."
                                    : ""));
        }
    }
}
