package dev.ripen.scenario.internal.run;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.tune.Tuner;
import dev.ripen.analysis.internal.tune.TuningReport;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioFiles;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import dev.ripen.scenario.internal.parse.SlurmConfWriter;
import java.util.List;

/**
 * A tuning, with the scenario that it was made on.
 *
 * @param queue the scenario under its old policy; its trace, if it has one, is closed
 * @param slurmConf the answer as lines for slurm.conf; none unless the policy is slurm
 */
public record TunedQueue(ConfigNode scenario, QueueExperiment queue, TuningReport report, List<String> slurmConf) {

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
            TuningReport report = Tuner.tune(queue, goals.request(root, queue), cores);
            return new TunedQueue(root, queue, report, SlurmConfWriter.lines(report.policy()));
        }
    }
}
