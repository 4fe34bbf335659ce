package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.Settling;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.cli.internal.report.AuditReport;
import dev.ripen.cli.internal.report.HistogramLog;
import dev.ripen.cli.internal.report.OverTimeText;
import dev.ripen.cli.internal.report.PerfettoWriter;
import dev.ripen.cli.internal.report.ProgressBar;
import dev.ripen.cli.internal.report.ResultText;
import dev.ripen.scenario.internal.json.DetailJson;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.scenario.internal.run.ObservedRun;
import dev.ripen.scenario.internal.run.RecordedComparison;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import dev.ripen.traces.internal.io.InputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the experiments of {@code run} and {@code replay}, and writes the outputs that their flags ask for. */
final class RunOptions {

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandLine.Model.CommandSpec command;

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            description = "Run on this engine: virtual, threads, or executor for the real PolicyExecutor in real time.")
    private @Nullable EngineKind engine;

    @Mixin
    private ReportOptions reports = new ReportOptions();

    @Option(names = "--hlog", paramLabel = "FILE", description = "Write the histograms as HdrHistogram interval logs.")
    private @Nullable Path hlog;

    @Option(
            names = "--timeline",
            paramLabel = "FILE",
            description = "Write who ran on which worker, as trace events for Perfetto.")
    private @Nullable Path timeline;

    @Mixin
    private ListenerOptions listeners = new ListenerOptions();

    /** An experiment, under the name that tells it from the others. */
    record Entry(
            String label, Experiment experiment, @Nullable Settling settling) {}

    /** Declares the outputs of runs with these labels. */
    void declareFiles(FileConflicts files, List<String> labels) {
        reports.declareFiles(files).output(hlog, "--hlog").output(timeline, "--timeline");
        listeners.declareFiles(files, labels.size() > 1 ? labels : List.of(""));
    }

    /** Runs the experiments, reports them, and returns the exit status. */
    int run(
            List<Entry> entries,
            EngineKind usual,
            PrintWriter out,
            BiConsumer<PrintWriter, List<Result>> text,
            UnaryOperator<Json> extra) {
        if (timeline != null && entries.get(0).experiment() instanceof QueueScenario queue && queue.cluster() != null) {
            throw new InputException(
                    "--timeline shows each job on one server, and a cluster's jobs hold several; use --jobs-out or --html");
        }
        try (ReportOptions report = reports.open();
                AtomicOutputFile histograms = hlog == null ? null : AtomicOutputFile.open(hlog);
                AtomicOutputFile events = timeline == null ? null : AtomicOutputFile.open(timeline)) {
            EngineKind kind = engine == null ? usual : engine;
            List<ObservedRun> runs = kind == EngineKind.VIRTUAL
                            && entries.size() > 1
                            && entries.get(0).settling() == null
                    ? sideBySide(entries)
                    : inTurn(entries, kind);
            List<Result> results = runs.stream().map(ObservedRun::result).toList();
            RecordedComparison recorded = RecordedComparison.of(entries.get(0).experiment(), runs.get(0))
                    .orElse(null);
            if (histograms != null) {
                histograms.commit(writer -> HistogramLog.write(runs, writer));
            }
            if (events != null) {
                events.commit(PerfettoWriter.of(runs)::writeTo);
            }
            report.report(
                    out,
                    writer -> {
                        ResultText.warnings(writer, ResultText.warningsOf(results));
                        if (recorded != null) {
                            OverTimeText.recorded(writer, recorded);
                        }
                        text.accept(writer, results);
                        runs.forEach(run -> OverTimeText.worstPeriod(writer, run));
                        runs.forEach(run -> AuditReport.print(writer, run));
                    },
                    () -> extra.apply(DetailJson.document(runs, recorded)));
            int status = ExitCode.of(results);
            return status == ExitCode.FINE && runs.stream().anyMatch(ObservedRun::faulty) ? ExitCode.FAILED : status;
        }
    }

    /** Runs in virtual time cannot disturb each other, so they share the cores. */
    private List<ObservedRun> sideBySide(List<Entry> entries) {
        AtomicLongArray permille = new AtomicLongArray(entries.size());
        return ProgressBar.during(
                command.commandLine().getErr(),
                command.name(),
                bar -> ParallelRunner.all()
                        .mapUntilInterrupted(
                                entries.size(),
                                index -> listeners.observe(
                                        entries.get(index).experiment(),
                                        EngineKind.VIRTUAL,
                                        entries.get(index).label(),
                                        share -> {
                                            permille.set(index, Math.round(1000 * share));
                                            bar.update(IntStream.range(0, entries.size())
                                                            .mapToLong(permille::get)
                                                            .average()
                                                            .orElse(0)
                                                    / 1000);
                                        })));
    }

    private List<ObservedRun> inTurn(List<Entry> entries, EngineKind kind) {
        List<ObservedRun> runs = new ArrayList<>();
        for (Entry entry : entries) {
            if (runs.stream().noneMatch(run -> run.result().outcome().partial())) {
                String label = entries.size() > 1 ? entry.label() : "";
                Function<Experiment, ObservedRun> once = experiment -> ProgressBar.during(
                        command.commandLine().getErr(),
                        label.isEmpty() ? command.name() : label,
                        bar -> listeners.observe(experiment, kind, label, bar::update));
                Settling settling = entry.settling();
                runs.add(
                        settling == null
                                ? once.apply(entry.experiment())
                                : settling.run(entry.experiment(), once, ObservedRun::result));
            }
        }
        return runs;
    }
}
