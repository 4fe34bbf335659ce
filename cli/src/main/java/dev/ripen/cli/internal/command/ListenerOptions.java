package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.cli.internal.report.Terminal;
import dev.ripen.emulator.internal.run.JobCsvWriter;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.scenario.internal.run.ObservedRun;
import dev.ripen.scenario.internal.run.RunService;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that set listeners on a run. */
final class ListenerOptions {
    private static final int MAX_SLICES = 1_000_000;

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
            description = "Start the timeline at this time. The default is 0.")
    private String timelineFrom = "0";

    @Option(
            names = "--timeline-slices",
            paramLabel = "N",
            description = "Keep this many slices of the timeline. The default is 1000, and a page shows no more.")
    private String timelineSlices = "1000";

    void declareFiles(FileConflicts files, List<String> labels) {
        labels.forEach(label -> files.output(jobsOut == null ? null : labelled(jobsOut, label), "--jobs-out"));
    }

    /** Runs an experiment under the listeners. {@code label} tells it from the others, if there are any. */
    ObservedRun observe(Experiment experiment, EngineKind kind, String label, DoubleConsumer progress) {
        RunService service = new RunService(
                audited, Flags.value("--timeline-from", timelineFrom).durationOrZero(), (int)
                        Flags.value("--timeline-slices", timelineSlices).whole(1, MAX_SLICES));
        try (AtomicOutputFile file = jobsOut == null ? null : AtomicOutputFile.open(labelled(jobsOut, label));
                JobCsvWriter log = new JobCsvWriter()) {
            RunListeners listeners = file == null ? RunListeners.NONE : RunListeners.NONE.onDeparture(log);
            ObservedRun run = service.run(
                    experiment,
                    kind,
                    label,
                    Terminal.showsProgress() ? showing(progress, experiment, listeners) : listeners);
            if (file != null) {
                file.commit(writer -> log.writeTo(
                        writer,
                        experiment.classes(),
                        experiment instanceof QueueScenario queue && queue.cluster() != null));
            }
            return run;
        }
    }

    /** It rides on the stopping rule, as a listener to each job would rule the fast loop out. */
    private static RunListeners showing(DoubleConsumer progress, Experiment experiment, RunListeners listeners) {
        SamplingModel model = experiment.samplingModel();
        long total = experiment instanceof QueueScenario queue
                ? queue.config().scale().expectedJobs()
                : experiment.plan().jobs();
        return listeners.until(measured -> {
            progress.accept(
                    experiment.plan().precision().isPresent()
                            ? experiment.plan().progress(measured, model)
                            : (double) (measured.completed() + measured.dropped()) / (double) total);
            return false;
        });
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
