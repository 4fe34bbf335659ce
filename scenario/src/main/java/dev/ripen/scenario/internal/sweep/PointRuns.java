package dev.ripen.scenario.internal.sweep;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.queue.Stability;
import dev.ripen.analysis.internal.replication.Summary;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioFiles;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import dev.ripen.traces.internal.io.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the replications of one point, and pools them once it has them all. One thread calls at a time. */
final class PointRuns {
    private final Grid.Point point;
    private final int replications;
    /** It is closed, so it serves only for what it says of itself. */
    private final Experiment experiment;

    private final List<Prediction> predictions;

    private final Map<Integer, ReplicationResult> trials = new TreeMap<>();
    private Sweep.@Nullable Finished finished;

    /** Reads the point's scenario, so that a bad one is refused before any run is made. */
    PointRuns(Grid.Point point, int replications, ParseContext context) {
        this.point = point;
        this.replications = replications;
        ScenarioFiles.requireRereadable(point.scenario());
        try (Experiment read = ScenarioParser.read(point.scenario(), context)) {
            experiment = read;
            predictions = read.predict();
        } catch (InputException e) {
            throw point.values().isEmpty()
                    ? e
                    : new InputException(e.getMessage() + " (at the point " + point.values() + ")");
        }
    }

    Runner.RunRequest order(int replication) {
        return new Runner.RunRequest(point.scenario(), replication);
    }

    void add(int replication, ReplicationResult trial) {
        trials.put(replication, trial);
        if (trials.size() == replications) {
            List<ReplicationResult> all = List.copyOf(trials.values());
            Summary summary = Summary.of(
                    experiment,
                    model(all),
                    predictions,
                    all.stream().map(ReplicationResult::digest).toList());
            List<String> pooling = summary.corrected() ? List.of(Result.CORRECTED) : List.of();
            finished = new Sweep.Finished(
                    point.values(),
                    summary,
                    all.stream().map(ReplicationResult::run).toList(),
                    all.stream()
                            .flatMap(run -> run.failures().stream())
                            .distinct()
                            .toList(),
                    Stream.of(
                                    all.stream().flatMap(run -> run.notes().stream()),
                                    experiment.predictionNotes().stream(),
                                    pooling.stream())
                            .flatMap(notes -> notes)
                            .distinct()
                            .toList());
            trials.clear();
        }
    }

    Optional<Sweep.Finished> finished() {
        return Optional.ofNullable(finished);
    }

    /** A class has the worst state that any replication found. */
    private SamplingModel model(List<ReplicationResult> all) {
        if (!(experiment instanceof QueueExperiment queue)) {
            return experiment.samplingModel();
        }
        Map<String, SamplingModel.State> states = new HashMap<>();
        all.forEach(trial -> trial.run()
                .path("classes")
                .forEachEntry((name, figures) -> Arrays.stream(SamplingModel.State.values())
                        .filter(state ->
                                state.key().equals(figures.path("stability").asText()))
                        .forEach(state -> states.merge(name, state, BinaryOperator.maxBy(Comparator.naturalOrder())))));
        return Stability.recalled(queue.spec(), states);
    }
}
