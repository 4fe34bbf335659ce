package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.cli.internal.report.GanttChart;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.scenario.internal.run.RunService;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code run} and {@code replay}: the engine, what listens to a run, and where its outputs go. */
final class RunOptions {
    private static final int MAX_SLICES = 1_000_000;

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            description = "Run on this engine: virtual, threads, or executor for the real PolicyExecutor in real time.")
    private @Nullable EngineKind engine;

    @Mixin
    ReportOptions reports = new ReportOptions();

    @Option(names = "--hlog", paramLabel = "FILE", description = "Write the histograms as HdrHistogram interval logs.")
    @Nullable
    Path hlog;

    @Option(
            names = "--timeline",
            paramLabel = "FILE",
            description = "Write who ran on which worker, as trace events for Perfetto.")
    @Nullable
    Path timeline;

    @Option(names = "--gantt", description = "Print who ran when, and each job's times, for up to 200 jobs.")
    private boolean gantt;

    /** By the label of their runs, which may share the cores. */
    final Map<String, GanttChart> charts = new ConcurrentHashMap<>();

    @Option(names = "--audit", description = "Check every dispatch; a fault makes the exit status 1.")
    private boolean audited;

    @Option(
            names = "--jobs-out",
            paramLabel = "FILE",
            description = "Write every job as CSV. With several policies, each gets FILE with its name added.")
    private @Nullable Path jobsOut;

    @Option(
            names = "--timeline-from",
            paramLabel = "D",
            description = "Start the timeline at this time. The default is 0, and after the warm-up for a page.")
    private @Nullable String timelineFrom;

    @Option(
            names = "--timeline-slices",
            paramLabel = "N",
            description = "Keep this many slices of the timeline. The default is 1000, and a page shows no more.")
    private String timelineSlices = "1000";

    /** Declares the outputs of runs with these labels. A lone run's label is empty. */
    void declareFiles(FileConflicts files, List<String> labels) {
        reports.declareFiles(files).output(hlog, "--hlog").output(timeline, "--timeline");
        labels.forEach(label -> files.output(jobsOut(label), "--jobs-out"));
    }

    EngineKind engineOr(EngineKind usual) {
        return engine == null ? usual : engine;
    }

    RunService service() {
        int slices = (int) Flags.value("--timeline-slices", timelineSlices).whole(1, MAX_SLICES);
        return new RunService(
                audited,
                timelineFrom != null
                        ? Flags.value("--timeline-from", timelineFrom).durationOrZero()
                        : reports.wantsPage() && !gantt && timeline == null ? Double.NaN : 0,
                gantt ? Math.max(slices, GanttChart.MOST_SLICES) : slices);
    }

    /** The listeners with a fresh chart for the run of this label, if one is wanted. */
    RunListeners charting(RunListeners listeners, String label) {
        if (!gantt) {
            return listeners;
        }
        GanttChart chart = new GanttChart();
        charts.put(label, chart);
        return listeners.onDeparture(chart);
    }

    /** Where the jobs of the run with this label go, if anywhere. */
    @Nullable
    Path jobsOut(String label) {
        if (jobsOut == null || label.isEmpty()) {
            return jobsOut;
        }
        String name = String.valueOf(jobsOut.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        return jobsOut.resolveSibling(
                name.substring(0, dot) + "-" + label.replaceAll("[^\\w-]", "-") + name.substring(dot));
    }
}
