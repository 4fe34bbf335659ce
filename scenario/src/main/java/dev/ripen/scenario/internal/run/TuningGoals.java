package dev.ripen.scenario.internal.run;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.metric.MetricParser;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.tune.TuningRequest;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a tuning should achieve, as the user wrote it.
 *
 * @param targets if there are none and nothing is minimised, the scenario's expectations are the targets
 * @param keys the coefficients that may change; empty to leave the choice to the tuner
 * @param heldOut the share of a trace, from its end, that the search does not see
 * @param effort multiplies the lengths of generated runs
 * @param engine the engine of the last check
 */
public record TuningGoals(
        List<String> targets,
        @Nullable String minimize,
        List<String> keys,
        double heldOut,
        double effort,
        EngineKind engine) {
    private static final double TOLERANCE = 0.02;

    public static TuningGoals of(List<String> targets) {
        return new TuningGoals(targets, null, List.of(), 0.3, 1, EngineKind.VIRTUAL);
    }

    TuningRequest request(ConfigNode root, QueueExperiment queue) {
        List<Target> wanted = targets.isEmpty() && minimize == null
                ? queue.expectations()
                : targets.stream()
                        .map(text -> MetricParser.target(text, queue.classes()))
                        .toList();
        if (wanted.isEmpty() && minimize == null) {
            throw new InputException("there must be a target, such as " + Remedy.TARGET + " 'wait.p99("
                    + queue.classes().get(0) + ") <= 200ms'");
        }
        // A part of a trace cannot match another as closely as long generated runs do.
        boolean usual = root.section("run").has("tolerance") || queue.traffic().finite();
        return new TuningRequest(
                wanted,
                minimize == null ? null : MetricParser.metric(minimize, queue.classes()),
                keys,
                usual ? queue.plan().tolerance() : TOLERANCE,
                heldOut,
                effort,
                engine);
    }
}
