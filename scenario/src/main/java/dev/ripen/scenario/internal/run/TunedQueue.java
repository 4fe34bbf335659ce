package dev.ripen.scenario.internal.run;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.tune.ControlSearch;
import dev.ripen.analysis.internal.tune.Tuner;
import dev.ripen.analysis.internal.tune.TuningReport;
import dev.ripen.analysis.internal.tune.TuningRequest;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.QueueParser;
import dev.ripen.scenario.internal.parse.ScenarioFiles;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import dev.ripen.scenario.internal.parse.SlurmConfWriter;
import dev.ripen.traces.internal.io.InputException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A tuning, with the scenario that it was made on.
 *
 * @param queue the scenario under its old policy; its trace, if it has one, is closed
 * @param slurmConf the answer as lines for slurm.conf; none unless the policy is slurm
 * @param controls the limits and timeouts of classes that the search has set; the scenario and the queue have them
 */
public record TunedQueue(
        ConfigNode scenario,
        QueueExperiment queue,
        TuningReport report,
        List<String> slurmConf,
        Map<ControlSearch.Control, Number> controls) {

    /** Reads a scenario and tunes it. */
    public static TunedQueue tune(ConfigNode root, ParseContext context, TuningGoals goals, ParallelRunner cores) {
        try (Experiment experiment = ScenarioParser.read(root, context)) {
            if (!(experiment instanceof QueueExperiment queue)) {
                throw root.get("system").error("tune works on a single queue; explore this system with ripen sweep");
            }
            if (queue.traffic().replay().isPresent() && queue.traffic().reactive()) {
                // A burst that follows from an earlier one cannot be held out from it.
                ScenarioFiles.requireRereadable(root);
                return tune(Overrides.set(root, "tune", "arrivals.fixed-arrivals", "true"), context, goals, cores);
            }
            RecordedArrivals.require(root, queue.traffic());
            TuningRequest request = goals.request(root, queue);
            List<ControlSearch.Control> controls = request.keys().stream()
                    .flatMap(key -> ControlSearch.named(key, queue).stream())
                    .distinct()
                    .toList();
            if (controls.isEmpty()) {
                TuningReport report = Tuner.tune(queue, request, cores);
                return new TunedQueue(root, queue, report, SlurmConfWriter.lines(report.policy()), Map.of());
            }
            if (queue.wideJobs()
                    || queue.traffic().reactive()
                    || queue.traffic().closed().isPresent()) {
                throw new InputException(
                        "max-running, limit and timeout can be searched only in a single queue whose jobs arrive independently");
            }
            TuningRequest guarded = ControlSearch.guarded(queue, request, controls)
                    .withKeys(request.keys().stream()
                            .filter(key -> ControlSearch.named(key, queue).isEmpty())
                            .toList());
            Function<Map<ControlSearch.Control, Number>, QueueExperiment> variants =
                    values -> QueueParser.withJobsOf(with(root, values), context, queue);
            Map<ControlSearch.Control, Number> found = ControlSearch.search(queue, guarded, controls, variants, cores);
            QueueExperiment controlled = variants.apply(found);
            return new TunedQueue(
                    with(root, found), controlled, Tuner.tune(controlled, queue, guarded, cores), List.of(), found);
        }
    }

    private static ConfigNode with(ConfigNode root, Map<ControlSearch.Control, Number> values) {
        ConfigNode classes = root.section("classes");
        for (Map.Entry<ControlSearch.Control, Number> entry : values.entrySet()) {
            ControlSearch.Control control = entry.getKey();
            classes = classes.with(
                    control.className(),
                    classes.section(control.className())
                            .with(control.key(), ConfigNode.of("tune", control.toString(), entry.getValue())));
        }
        return values.isEmpty() ? root : root.with("classes", classes);
    }
}
