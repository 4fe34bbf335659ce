package dev.ripen.cli.internal.report;

import dev.ripen.analysis.internal.queue.Replay;
import dev.ripen.traces.internal.trace.TraceSummary;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Collectors;

/** What a trace holds, as text and as JSON. */
public final class TraceReport {
    private TraceReport() {}

    /** Adds a trace's totals to an object. */
    public static Json totals(Json json, TraceSummary trace) {
        return json.put("traceFormat", trace.format())
                .put("jobs", trace.jobs())
                .put("skipped", trace.skipped())
                .put("totalService", trace.totalService())
                .put("span", trace.span())
                .put("classes", trace.classes());
    }

    /** The heading of a replay. */
    public static void replayed(PrintWriter out, Replay replay, int servers) {
        TraceSummary trace = replay.trace().summary();
        String skipped = trace.skipped().entrySet().stream()
                .map(skip -> Text.count(skip.getValue()) + " (" + skip.getKey() + ")")
                .collect(Collectors.joining(", "));
        String total = new BigDecimal(trace.totalService(), new MathContext(12))
                .stripTrailingZeros()
                .toPlainString();
        Text.paragraph(
                out,
                trace.file() + " (" + trace.format() + "): " + Text.count(trace.jobs(), "job") + " with " + total
                        + " s of service over " + Text.seconds(trace.span()) + "."
                        + (skipped.isEmpty() ? "" : " Skipped: " + skipped + "."));
        if (trace.span() > 0) {
            double load = trace.load(servers);
            Text.paragraph(
                    out,
                    "The load on " + Text.count(servers, "server") + " is " + Text.number(load)
                            + (replay.stretch() == 1
                                    ? ""
                                    : "; arrivals are rescaled to make it " + Text.number(load / replay.stretch()))
                            + "."
                            + (load / replay.stretch() > 1
                                    ? " The queue is overloaded, so waits grow with the length of the trace."
                                    : ""));
        }
        out.println();
    }
}
