package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.cli.internal.report.AuditReport;
import dev.ripen.cli.internal.report.GanttChart;
import dev.ripen.cli.internal.report.HistogramLog;
import dev.ripen.cli.internal.report.OverTimeText;
import dev.ripen.cli.internal.report.PerfettoWriter;
import dev.ripen.cli.internal.report.ResultText;
import dev.ripen.scenario.internal.json.DetailJson;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.scenario.internal.run.ObservedRun;
import dev.ripen.scenario.internal.run.RecordedComparison;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import dev.ripen.traces.internal.io.InputException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The outputs of {@code run} and {@code replay}. They are opened before any long work, to prove that they can be written. */
final class RunReport implements AutoCloseable {
    private final ReportOptions reports;
    private final Map<String, GanttChart> charts;
    private @Nullable AtomicOutputFile histograms;
    private @Nullable AtomicOutputFile events;

    RunReport(RunOptions options) {
        charts = options.charts;
        reports = options.reports.open();
        try {
            histograms = options.hlog == null ? null : AtomicOutputFile.open(options.hlog);
            events = options.timeline == null ? null : AtomicOutputFile.open(options.timeline);
        } catch (InputException e) {
            close();
            throw e;
        }
    }

    /** Reports runs, the first of which is of this experiment, with the command's own text and fields. Returns the exit status. */
    int write(
            PrintWriter out,
            Experiment first,
            List<ObservedRun> runs,
            Consumer<PrintWriter> text,
            UnaryOperator<Json> fields) {
        List<Result> results = runs.stream().map(ObservedRun::result).toList();
        RecordedComparison recorded = RecordedComparison.of(first, runs.get(0)).orElse(null);
        if (histograms != null) {
            histograms.commit(writer -> HistogramLog.write(runs, writer));
        }
        if (events != null) {
            events.commit(PerfettoWriter.of(runs)::writeTo);
        }
        reports.report(
                out,
                writer -> {
                    ResultText.warnings(writer, ResultText.warningsOf(results));
                    if (recorded != null) {
                        OverTimeText.recorded(writer, recorded);
                    }
                    text.accept(writer);
                    runs.forEach(run -> OverTimeText.worstPeriod(writer, run));
                    runs.forEach(run ->
                            Optional.ofNullable(charts.get(run.label())).ifPresent(chart -> chart.print(writer, run)));
                    runs.forEach(run -> AuditReport.print(writer, run));
                },
                () -> fields.apply(DetailJson.document(runs, recorded)));
        int status = ExitCode.of(results);
        return status == ExitCode.FINE && runs.stream().anyMatch(ObservedRun::faulty) ? ExitCode.FAILED : status;
    }

    @Override
    public void close() {
        reports.close();
        Stream.of(histograms, events).filter(Objects::nonNull).forEach(AtomicOutputFile::close);
    }
}
