package dev.ripen.analysis.internal.network;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.analysis.internal.queue.Stability;
import dev.ripen.analysis.internal.stats.Allowance;
import dev.ripen.analysis.internal.stats.DetailCollector;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.tandem.TandemSimulator;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Queues in a row.
 *
 * @param stages each with the traffic that enters the first, which is open and generated
 * @param redrawn whether a job draws a new size at each stage, or keeps its first
 */
public record TandemScenario(List<QueueSpec> stages, boolean redrawn, RunPlan plan, List<Target> expectations)
        implements Experiment {
    @Override
    public List<String> classes() {
        return stages.get(0).classes();
    }

    @Override
    public TandemScenario withPlan(RunPlan other) {
        return new TandemScenario(stages, redrawn, other, expectations);
    }

    @Override
    public EngineKind defaultEngine() {
        return EngineKind.VIRTUAL;
    }

    @Override
    public List<Prediction> predict() {
        return new TandemTheory(this).predictions();
    }

    @Override
    public Result run(EngineKind engine, RunListeners listeners) {
        engine.requireVirtual("tandem");
        List<Prediction> claims = Result.claims(predict(), expectations);
        StageTables tables = new StageTables(this);
        DetailCollector collector = stages.get(0)
                .collector(Stream.concat(claims.stream().map(Prediction::metric), tables.metrics())
                        .toList());
        List<RunConfig> configs = IntStream.range(0, stages.size())
                .mapToObj(i -> stages.get(i)
                        .config(
                                i == 0
                                        ? plan
                                        : plan.withSeed(RandomStreams.of(plan.seed(), "stage " + i)
                                                .nextLong())))
                .toList();
        RunOutput outcome = TandemSimulator.run(
                configs, sizing(), collector.joining(listeners).until(stoppingRule()), (visit, stage) -> {
                    collector.leave(stage + 1, visit);
                    tables.leave(stage, visit);
                });
        return tables.addTo(Result.judge(this, engine, stages.get(0).policy().spec(), outcome, claims, collector));
    }

    /** A figure of one stage is as hard to measure as in that stage alone; one from end to end, as in the worst. */
    @Override
    public SamplingModel samplingModel() {
        List<Stability> models =
                stages.stream().map(stage -> Stability.of(stage, List.of())).toList();
        return (term, jobs) -> IntStream.range(0, models.size())
                .filter(i -> !(term instanceof Metric.Detail detail)
                        || detail.stage() == Metric.Detail.WHOLE
                        || detail.stage() == i + 1)
                .mapToObj(i -> models.get(i).forTerm(term, jobs))
                .reduce(Allowance.NONE, Allowance::max);
    }

    ClassMix mix() {
        return stages.get(0).traffic().open().orElseThrow().mix();
    }

    private TandemSimulator.Sizing sizing() {
        if (!redrawn) {
            return (stage, previous) -> previous.service;
        }
        DoubleSupplier[][] sizes = IntStream.range(0, stages.size())
                .mapToObj(stage -> mix().samplers(plan.seed(), " at " + stage))
                .toArray(DoubleSupplier[][]::new);
        return (stage, previous) -> sizes[stage][previous.classIndex].getAsDouble();
    }
}
