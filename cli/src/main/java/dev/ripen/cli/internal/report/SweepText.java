package dev.ripen.cli.internal.report;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.replication.Summary;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.scenario.internal.sweep.Sweep;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A sweep for a terminal: a row for each point and class. */
public final class SweepText {
    /** More keys than this share one column, so that the table fits. */
    private static final int KEY_COLUMNS = 2;

    private SweepText() {}

    public static void print(PrintWriter out, Sweep sweep) {
        Formats.paragraph(
                out,
                (sweep.partial() ? "PARTIAL: the sweep was interrupted after " : "")
                        + Formats.count(sweep.points().size(), "point") + " with "
                        + Formats.count(sweep.grid().replications(), "replication") + " each.");
        out.println();
        boolean losses = sweep.points().stream()
                .map(Sweep.Finished::summary)
                .anyMatch(summary -> summary.classes().stream()
                        .anyMatch(name -> summary.figure(new Metric.Loss(name)).value() > 0));
        TextTable table = new TextTable()
                .left(columns(sweep.grid().keys()).toArray(String[]::new))
                .left("class")
                .right("mean wait", "95% CI");
        List<Statistic> percentiles = sweep.points().stream()
                .findFirst()
                .map(point -> point.summary().percentiles())
                .filter(chosen -> !chosen.isEmpty())
                .orElse(List.of(Statistic.P99));
        percentiles.forEach(statistic -> table.right(statistic.key() + " wait"));
        boolean clients = sweep.hasClients();
        Function<String, Metric> last = clients
                ? Metric.Answered::new
                : losses ? Metric.Loss::new : name -> Metric.mean(Quantity.RESPONSE, name);
        table.right(clients ? "answered" : losses ? "loss" : "response", "theory")
                .left("");
        Footnotes sources = new Footnotes();
        for (Sweep.Finished point : sweep.points()) {
            List<String> values = columns(List.copyOf(point.values().values()));
            for (String name : point.summary().classes()) {
                table.row(Stream.concat(
                                values.stream(),
                                figures(point.summary(), name, percentiles, last.apply(name), sources).stream())
                        .toList());
                values = Collections.nCopies(values.size(), "");
            }
        }
        table.print(out);
        sources.print(out);
        for (Sweep.Finished point : sweep.points()) {
            if (!point.failures().isEmpty()) {
                Formats.paragraph(out, "FAIL at " + point.values() + ": " + String.join(", ", point.failures()));
            }
        }
        Map<String, List<Sweep.Finished>> noted = new LinkedHashMap<>();
        for (Sweep.Finished point : sweep.points()) {
            // Replications repeat a note with other figures, and one of them is enough.
            Set<String> seen = new HashSet<>();
            point.notes().stream()
                    .filter(note -> seen.add(note.replaceAll("(?<= )\\d[\\d.,]*", "")))
                    .forEach(note -> noted.computeIfAbsent(note, key -> new ArrayList<>())
                            .add(point));
        }
        noted.forEach((note, points) -> Formats.paragraph(
                out,
                (points.size() == 1 && sweep.points().size() > 1
                                ? "Note at " + points.get(0).values()
                                : "Note") + ": " + note));
    }

    private static List<String> columns(List<String> cells) {
        return cells.size() > KEY_COLUMNS ? List.of(String.join(", ", cells)) : cells;
    }

    private static List<String> figures(
            Summary summary, String name, List<Statistic> percentiles, Metric last, Footnotes sources) {
        Metric wait = Metric.mean(Quantity.WAIT, name);
        Metric response = Metric.mean(Quantity.RESPONSE, name);

        Optional<Prediction> theory = summary.predicted(wait, response);
        List<String> cells = new ArrayList<>(List.of(
                name,
                summary.figure(wait).allowance().infinite()
                        ? "infinite"
                        : Formats.seconds(summary.figure(wait).value()),
                Formats.margin(summary.figure(wait))));
        percentiles.forEach(statistic ->
                cells.add(Optional.ofNullable(summary.figures().get(new Metric.Basic(Quantity.WAIT, statistic, name)))
                        .map(figure -> Formats.seconds(figure.value()))
                        .orElse("-")));
        cells.addAll(List.of(
                Formats.figure(last, summary.figure(last).value()),
                theory.map(p -> p.unmetAssumption() == null
                                ? Formats.seconds(p.value())
                                : "(" + Formats.seconds(p.value()) + ")")
                        .orElse("-"),
                theory.map(p -> sources.mark(source(p))).orElse("")));
        return cells;
    }

    private static String source(Prediction p) {
        return "The mean " + ((Metric.Basic) p.metric()).quantity().key() + " by " + p.source() + " ("
                + p.kind().key() + ")" + (p.unmetAssumption() == null ? "." : ", which does not apply at that point.");
    }
}
