package dev.ripen.analysis.internal.swarm;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.analysis.internal.queue.QueueSampling;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.DetailCollector;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.swarm.SwarmConfig;
import dev.ripen.emulator.internal.swarm.SwarmSimulator;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.ArrayList;
import java.util.List;

/** A swarm, ready to be predicted or run. */
public record SwarmScenario(SwarmConfig swarm, RunPlan plan, List<Target> expectations) implements Experiment {
    @Override
    public List<String> classes() {
        return swarm.mix().names();
    }

    @Override
    public SwarmScenario withPlan(RunPlan other) {
        return new SwarmScenario(swarm, other, expectations);
    }

    @Override
    public EngineKind defaultEngine() {
        return EngineKind.VIRTUAL;
    }

    @Override
    public List<Prediction> predict() {
        return new SwarmTheory(swarm, plan).predict(swarm.mix());
    }

    @Override
    public List<String> predictionNotes() {
        return classes().size() == 1
                ? List.of()
                : List.of(
                        "Theory here takes the classes' shares of the peers for their shares of the downloads. Faster classes download more, "
                                + "so the measured mix and the waits differ; ripen run checks theory under the measured mix.");
    }

    @Override
    public Result run(EngineKind engine, RunListeners listeners) {
        engine.requireVirtual("swarm");
        DetailCollector collector = new DetailCollector(
                classes(),
                expectations.stream().map(Target::metric).toList(),
                swarm.mix().meanService(),
                Double.NaN);
        SwarmSimulator run = new SwarmSimulator(
                swarm,
                plan.seed(),
                plan.expectedJobs(),
                collector.joining(listeners).until(stoppingRule()));
        RunOutput outcome = run.run(plan.jobs());
        ClassMix measured = measuredMix(BatchMeans.afterWarmUp(outcome.measurements()));
        List<Prediction> claims = Result.claims(new SwarmTheory(swarm, plan).predict(measured), expectations);
        Result result = Result.judge(this, engine, swarm.policy().spec(), outcome, claims, collector);
        Result shown = result.withTable(table(result, run, measured));
        return new SwarmTheory(swarm, plan)
                .fromFastest(measured, result.sample())
                .map(shown::withTable)
                .orElse(shown);
    }

    @Override
    public SamplingModel samplingModel() {
        double places = Math.min(swarm.capacity(), (double) swarm.peers() * swarm.requests() / swarm.holders());
        return QueueSampling.closed(
                swarm.mix(),
                swarm.slots(),
                places,
                PolicyTraits.of(swarm.makePolicy().policy()));
    }

    /** A class that finished nothing counts as one download, so that the formulas stay defined. */
    private ClassMix measuredMix(BatchMeans sample) {
        return new ClassMix(swarm.mix().parts().stream()
                .map(part -> new ClassMix.Part(
                        part.name(), (double) Math.max(1, sample.completed(part.name())), part.service()))
                .toList());
    }

    private Table table(Result result, SwarmSimulator run, ClassMix measured) {
        List<List<Object>> rows = new ArrayList<>();
        for (int classIndex = 0; classIndex < measured.size(); classIndex++) {
            double downloads = result.completed(classIndex) == 0 ? Double.NaN : (double) result.completed(classIndex);
            rows.add(List.of(
                    classes().get(classIndex),
                    swarm.mix().share(classIndex),
                    measured.share(classIndex),
                    (double) run.reissues(classIndex) / downloads,
                    run.lookupTime(classIndex) / downloads));
        }
        return new Table(
                "swarm",
                "The swarm. Time with the lookup service, while every holder is full, is not part of the wait.",
                List.of(
                        new Table.Column("class", "class", Unit.TEXT),
                        new Table.Column("peers", "of peers", Unit.SHARE),
                        new Table.Column("downloads", "of downloads", Unit.SHARE),
                        new Table.Column("reissues", "re-issues per download", Unit.NUMBER),
                        new Table.Column("lookup", "lookup per download", Unit.SECONDS)),
                rows);
    }
}
