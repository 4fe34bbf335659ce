package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.cli.internal.report.AuditReport;
import dev.ripen.cli.internal.report.DetailJson;
import dev.ripen.cli.internal.report.HistogramLog;
import dev.ripen.cli.internal.report.Json;
import dev.ripen.cli.internal.report.Observed;
import dev.ripen.cli.internal.report.ProgressBar;
import dev.ripen.cli.internal.report.Terminal;
import dev.ripen.cli.internal.report.TraceEvents;
import dev.ripen.emulator.internal.audit.Audit;
import dev.ripen.emulator.internal.core.Task;
import dev.ripen.emulator.internal.run.JobLog;
import dev.ripen.emulator.internal.run.Probes;
import dev.ripen.emulator.internal.run.QueueProfile;
import dev.ripen.emulator.internal.run.SizeProfile;
import dev.ripen.emulator.internal.run.Timeline;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.OutputFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the commands that run experiments, and the running and reporting that they ask for. */
final class RunOptions {
    private static final int MAX_SLICES = 1_000_000;
    private static final int JOBS_PER_UPDATE = 64;

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandLine.Model.CommandSpec command;

    @Option(names = "--engine", paramLabel = "NAME", description = "threads or virtual.")
    private @Nullable EngineKind engine;

    @Option(names = "--audit", description = "Check every dispatch; a fault makes the exit status 1.")
    private boolean audited;

    @Mixin
    private ReportOptions reports = new ReportOptions();

    @Option(names = "--hlog", paramLabel = "FILE", description = "Write tagged HdrHistogram interval logs.")
    private @Nullable Path hlog;

    @Option(
            names = "--jobs-out",
            paramLabel = "FILE",
            description = "Write every job as CSV. With several policies, each gets FILE with its name added.")
    private @Nullable Path jobsOut;

    @Option(
            names = "--timeline",
            paramLabel = "FILE",
            description = "Write who ran on which worker, as trace events for Perfetto.")
    private @Nullable Path timeline;

    @Option(names = "--timeline-from", paramLabel = "D", description = "Where the timeline's window starts (0).")
    private String timelineFrom = "0";

    @Option(
            names = "--timeline-slices",
            paramLabel = "N",
            description = "How many slices it holds (1000; a page shows no more).")
    private String timelineSlices = "1000";

    /** An experiment, under the name that tells it from the others. */
    record Entry(String label, Experiment experiment) {}

    /** Runs the experiments in turn, reports them, and returns the exit status. */
    int run(
            List<Entry> entries,
            EngineKind usual,
            PrintWriter out,
            BiConsumer<PrintWriter, List<Result>> text,
            UnaryOperator<Json> extra) {
        try (ReportOptions report = reports.open();
                OutputFile histograms = hlog == null ? null : OutputFile.open(hlog);
                OutputFile events = timeline == null ? null : OutputFile.open(timeline)) {
            List<Observed> runs = new ArrayList<>();
            for (Entry entry : entries) {
                if (runs.stream().noneMatch(run -> run.result().outcome().partial())) {
                    runs.add(observe(
                            entry.experiment(),
                            engine == null ? usual : engine,
                            entries.size() > 1 ? entry.label() : ""));
                }
            }
            List<Result> results = runs.stream().map(Observed::result).toList();
            if (histograms != null) {
                histograms.commit(writer -> HistogramLog.write(runs, writer));
            }
            if (events != null) {
                events.commit(TraceEvents.of(runs)::writeTo);
            }
            report.report(
                    out,
                    writer -> {
                        text.accept(writer, results);
                        runs.forEach(run -> AuditReport.print(writer, run));
                    },
                    () -> extra.apply(Json.document()
                            .put("runs", runs.stream().map(DetailJson::run).toList())));
            int status = Status.of(results);
            return status == Status.FINE && runs.stream().anyMatch(Observed::faulty) ? Status.FAILED : status;
        }
    }

    private Observed observe(Experiment experiment, EngineKind kind, String label) {
        SizeProfile sizes = new SizeProfile();
        QueueProfile queue = new QueueProfile();
        Timeline window =
                new Timeline(Flags.value("--timeline-from", timelineFrom).durationOrZero(), (int)
                        Flags.value("--timeline-slices", timelineSlices).whole(1, MAX_SLICES));
        Audit audit = audited ? audit(experiment) : null;
        Probes probes =
                Probes.NONE.watching(sizes).watching(queue).journaling(audit == null ? window : window.andThen(audit));
        try (OutputFile file = jobsOut == null ? null : OutputFile.open(labelled(jobsOut, label));
                JobLog log = new JobLog();
                ProgressBar bar =
                        ProgressBar.start(command.commandLine().getErr(), label.isEmpty() ? command.name() : label)) {
            probes = file == null ? probes : probes.watching(log);
            Result result = experiment.run(
                    kind, Terminal.showsProgress() ? probes.watching(progress(experiment, bar)) : probes);
            if (file != null) {
                file.commit(writer -> log.writeTo(writer, experiment.classes()));
            }
            if (audit != null) {
                audit.close(result.outcome().jobs().unfinished());
            }
            return new Observed(label, result, sizes, queue, window, audit);
        }
    }

    private static Audit audit(Experiment experiment) {
        if (!(experiment instanceof QueueScenario queue)) {
            throw new InputException("--audit checks a single queue; leave it out for this kind of system");
        }
        return new Audit(
                () -> queue.setup().makePolicy().policy(),
                queue.servers(),
                queue.room().capacity(queue.servers()));
    }

    /** A run to a precision has no known length, so its bar shows only the time taken. */
    private static Consumer<Task> progress(Experiment experiment, ProgressBar bar) {
        long total = experiment instanceof QueueScenario queue
                ? queue.setup().scale().expectedJobs()
                : experiment.plan().jobs();
        long[] done = {0};
        return task -> {
            if (++done[0] % JOBS_PER_UPDATE == 0
                    && experiment.plan().precision().isEmpty()) {
                bar.update((double) done[0] / (double) total);
            }
        };
    }

    private static Path labelled(Path file, String label) {
        if (label.isEmpty()) {
            return file;
        }
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        return file.resolveSibling(
                name.substring(0, dot) + "-" + label.replaceAll("[^\\w-]", "-") + name.substring(dot));
    }
}
