package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.cli.internal.report.ProgressBar;
import dev.ripen.cli.internal.report.Terminal;
import dev.ripen.emulator.internal.run.JobCsvWriter;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.scenario.internal.run.ObservedRun;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import dev.ripen.traces.internal.io.InputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Runs experiments under the listeners that the flags ask for, and shows their progress. */
record ExperimentRunner(RunOptions options, EngineKind engine, PrintWriter err, String command) {
    /** One run. Its label tells it from the others of a comparison, and is empty if there are none. */
    ObservedRun run(Experiment experiment, String label) {
        return ProgressBar.during(
                err, label.isEmpty() ? command : label, bar -> observe(experiment, label, bar::update));
    }

    /** A run of each, until an interrupt. Runs in virtual time cannot disturb each other, so they share the cores. */
    List<ObservedRun> runAll(List<? extends Experiment> experiments, List<String> labels) {
        int count = experiments.size();
        if (engine != EngineKind.VIRTUAL || count == 1) {
            List<ObservedRun> runs = new ArrayList<>();
            while (runs.size() < count
                    && runs.stream().noneMatch(run -> run.result().outcome().partial())) {
                runs.add(run(experiments.get(runs.size()), labels.get(runs.size())));
            }
            return runs;
        }
        AtomicLongArray permille = new AtomicLongArray(count);
        return ProgressBar.during(
                err,
                command,
                bar -> ParallelRunner.all()
                        .mapUntilInterrupted(
                                count,
                                index -> observe(experiments.get(index), labels.get(index), share -> {
                                    permille.set(index, Math.round(1000 * share));
                                    bar.update(IntStream.range(0, count)
                                                    .mapToLong(permille::get)
                                                    .average()
                                                    .orElse(0)
                                            / 1000);
                                })));
    }

    private ObservedRun observe(Experiment experiment, String label, DoubleConsumer progress) {
        boolean wide = experiment instanceof QueueExperiment queue && queue.wideJobs();
        if (wide && options.timeline != null) {
            throw new InputException(
                    "--timeline shows each job on one server, and a cluster's jobs hold several; use --jobs-out or --html");
        }
        Path jobsOut = options.jobsOut(label);
        try (AtomicOutputFile file = jobsOut == null ? null : AtomicOutputFile.open(jobsOut);
                JobCsvWriter log = new JobCsvWriter()) {
            RunListeners listeners =
                    options.charting(file == null ? RunListeners.NONE : RunListeners.NONE.onDeparture(log), label);
            ObservedRun run = options.service()
                    .run(
                            experiment,
                            engine,
                            label,
                            Terminal.showsProgress() ? showing(progress, experiment, listeners) : listeners);
            if (file != null) {
                file.commit(writer -> log.writeTo(writer, experiment.classes(), wide));
            }
            return run;
        }
    }

    /** It rides on the stopping rule, as a listener to each job would rule the fast loop out. */
    private static RunListeners showing(DoubleConsumer progress, Experiment experiment, RunListeners listeners) {
        SamplingModel model = experiment.samplingModel();
        long total = experiment instanceof QueueExperiment queue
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
}
