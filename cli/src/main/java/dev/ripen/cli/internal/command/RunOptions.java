package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.cli.internal.report.Json;
import dev.ripen.cli.internal.report.ResultJson;
import dev.ripen.emulator.internal.run.JobLog;
import dev.ripen.emulator.internal.run.Probes;
import dev.ripen.traces.internal.io.OutputFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the commands that run experiments, and the running and reporting that they ask for. */
final class RunOptions {
    @Option(names = "--engine", paramLabel = "NAME", description = "threads or virtual.")
    private @Nullable EngineKind engine;

    @Mixin
    private JsonOption json = new JsonOption();

    @Option(
            names = "--jobs-out",
            paramLabel = "FILE",
            description = "Write every job as CSV. With several policies, each gets FILE with its name added.")
    private @Nullable Path jobsOut;

    /** An experiment, under the name that tells it from the others. */
    record Entry(String label, Experiment experiment) {}

    /** Runs the experiments in turn, reports them, and returns the exit status. */
    int run(
            List<Entry> entries,
            EngineKind usual,
            PrintWriter out,
            BiConsumer<PrintWriter, List<Result>> text,
            UnaryOperator<Json> extra) {
        try (JsonOption report = json.open()) {
            List<Result> results = new ArrayList<>();
            for (Entry entry : entries) {
                Result result = run(
                        entry.experiment(), engine == null ? usual : engine, jobsFile(entry.label(), entries.size()));
                results.add(result);
                if (result.outcome().partial()) {
                    break;
                }
            }
            report.report(out, writer -> text.accept(writer, results), () -> extra.apply(ResultJson.runs(results)));
            return Status.of(results);
        }
    }

    private static Result run(Experiment experiment, EngineKind engine, @Nullable Path jobsFile) {
        if (jobsFile == null) {
            return experiment.run(engine, Probes.NONE);
        }
        try (OutputFile file = OutputFile.open(jobsFile);
                JobLog log = new JobLog()) {
            Result result = experiment.run(engine, Probes.NONE.watching(log));
            file.commit(writer -> log.writeTo(writer, experiment.classes()));
            return result;
        }
    }

    private @Nullable Path jobsFile(String label, int runs) {
        if (jobsOut == null || runs == 1) {
            return jobsOut;
        }
        String name = String.valueOf(jobsOut.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        return jobsOut.resolveSibling(
                name.substring(0, dot) + "-" + label.replaceAll("[^\\w-]", "-") + name.substring(dot));
    }
}
