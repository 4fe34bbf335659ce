package dev.ripen.cli.internal.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.sweep.Sweep;
import dev.ripen.traces.internal.io.CsvFormulaEscaper;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A sweep as tidy CSV: a row for each point, class and metric. Times are seconds, and an undefined figure is empty. */
public final class SweepCsv {
    private static final List<String> COLUMNS =
            List.of("class", "metric", "value", "ci95_low", "ci95_high", "predicted", "source", "kind", "applies");

    private SweepCsv() {}

    public static void write(Writer out, Sweep sweep) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(Stream.concat(sweep.grid().keys().stream().map(CsvFormulaEscaper::guard), COLUMNS.stream())
                .toList());
        boolean clients = sweep.hasClients();
        for (Sweep.Finished point : sweep.points()) {
            point.summary().figures().forEach((metric, estimate) -> {
                if (clients || !(metric instanceof Metric.Answered)) {
                    csv.writeRecord(row(point, metric, estimate));
                }
            });
        }
        csv.flush();
    }

    private static List<String> row(Sweep.Finished point, Metric metric, BatchEstimate estimate) {
        List<String> row = new ArrayList<>();
        point.values()
                .values()
                .forEach(text ->
                        row.add(ConfigNode.plainNumber(text).isPresent() ? text : CsvFormulaEscaper.guard(text)));
        if (metric instanceof Metric.Basic of) {
            row.addAll(List.of(
                    CsvFormulaEscaper.guard(of.className()),
                    of.quantity().key() + "." + of.statistic().key()));
        } else if (metric instanceof Metric.Answered of) {
            row.addAll(List.of(CsvFormulaEscaper.guard(of.className()), "answered"));
        } else {
            row.addAll(List.of(CsvFormulaEscaper.guard(((Metric.Loss) metric).className()), "loss"));
        }
        row.add(number(estimate.value()));
        row.addAll(estimate.ci95()
                .map(ci -> List.of(number(ci.low()), number(ci.high())))
                .orElse(List.of("", "")));
        row.addAll(point.summary()
                .predicted(metric)
                .map(p -> List.of(
                        number(p.value()), p.source(), p.kind().key(), String.valueOf(p.unmetAssumption() == null)))
                .orElse(List.of("", "", "", "")));
        return row;
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }
}
