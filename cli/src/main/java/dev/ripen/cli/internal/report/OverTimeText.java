package dev.ripen.cli.internal.report;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.scenario.internal.run.ObservedRun;
import dev.ripen.scenario.internal.run.RecordedComparison;
import dev.ripen.scenario.internal.run.WaitsOverTime;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The worst period of a replay, and its recorded waits beside the replayed ones, for a terminal. */
public final class OverTimeText {
    private static final int MOST_ROWS = 13;

    private OverTimeText() {}

    public static void recorded(PrintWriter out, RecordedComparison comparison) {
        Formats.paragraph(out, comparison.sentence());
        TextTable table = new TextTable()
                .left("class")
                .right("mean recorded", "replayed", "p50 recorded", "replayed", "p99 recorded", "replayed");
        comparison.groups().stream().limit(MOST_ROWS).forEach(name -> {
            WaitsOverTime.Waits recorded = comparison.recordedWaits(name);
            WaitsOverTime.Waits replayed = comparison.replayedWaits(name);
            table.row(Stream.concat(
                            Stream.of(name.equals(Metric.ALL) ? "(all)" : name),
                            DoubleStream.of(
                                            recorded.mean(),
                                            replayed.mean(),
                                            recorded.p50(),
                                            replayed.p50(),
                                            recorded.p99(),
                                            replayed.p99())
                                    .mapToObj(Formats::seconds))
                    .toList());
        });
        table.print(out);
        if (Double.isFinite(comparison.correlation())) {
            Formats.paragraph(
                    out,
                    "From period to period, the two mean waits correlate by "
                            + String.format(Locale.ROOT, "%.2f.", comparison.correlation()));
        }
        out.println();
    }

    public static void worstPeriod(PrintWriter out, ObservedRun run) {
        WaitsOverTime series = run.overTime();
        if (series != null) {
            series.worst().ifPresent(period -> {
                WaitsOverTime.Waits waits = series.waits(Metric.ALL, period, period + 1);
                Formats.paragraph(
                        out,
                        "The worst period" + (run.label().isEmpty() ? "" : " under " + run.label()) + " is "
                                + series.describe(period) + ": its jobs waited " + Formats.seconds(waits.mean())
                                + " on average, with a p99 of " + Formats.seconds(waits.p99())
                                + (Double.isFinite(series.load(period))
                                        ? ", at a load of " + Formats.number(series.load(period))
                                        : "")
                                + ".");
            });
        }
    }
}
