package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Estimator;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.JobFilter;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.stats.DetailCollector;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.TimingReport;
import dev.ripen.emulator.internal.threads.ThreadedEngine;
import dev.ripen.emulator.internal.virtual.Station;
import dev.ripen.emulator.internal.virtual.VirtualEngine;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A queue whose jobs each take one server, ready to be predicted or run.
 *
 * @param asked the metrics that a run must measure besides the usual ones and those of the expectations
 */
public record QueueScenario(QueueSpec spec, RunPlan plan, List<Target> expectations, List<Metric> asked)
        implements QueueExperiment {
    public QueueScenario {
        MeasuredGroups.of(expectations, asked)
                .filter(metric -> !metric.among().equals(JobFilter.ANY))
                .findFirst()
                .ifPresent(metric -> {
                    throw new InputException(
                            "in '" + metric + "': jobs have widths, partitions and QOS only on a cluster; add "
                                    + Remedy.BACKFILL + " easy");
                });
    }

    public QueueScenario(QueueSpec spec, RunPlan plan, List<Target> expectations) {
        this(spec, plan, expectations, List.of());
    }

    @Override
    public EngineKind defaultEngine() {
        // Threads run faster than real time, which would swell the wake-ups of a few microseconds that programs are
        // about.
        return traffic().divisible() ? EngineKind.THREADS : EngineKind.VIRTUAL;
    }

    @Override
    public List<Prediction> predict() {
        return predict(Station.quantum(spec.policy(), spec.makePolicy()));
    }

    private List<Prediction> predict(OptionalDouble quantum) {
        return QueueControl.guard(spec, QueueTheory.predict(spec, plan.tolerance(), quantum));
    }

    @Override
    public List<Prediction> predictWithTails() {
        return withTails(predict(), ExactTails.of(spec));
    }

    private List<Prediction> withTails(List<Prediction> means, Optional<ExactTails> tails) {
        return Stream.concat(
                        means.stream(), tails.stream().flatMap(exact -> exact.predictions(plan, expectations).stream()))
                .toList();
    }

    @Override
    public List<Table> predictTables() {
        return NetworkCalculusBounds.of(spec).map(NetworkCalculusBounds::curves).stream()
                .toList();
    }

    @Override
    public Result run(EngineKind engine, RunListeners listeners) {
        boolean machine = spec.topology().placement().ofCpus();
        Optional<CpuShareCollector> shares = traffic()
                .shares()
                .or(() -> machine ? Optional.of(new CpuShareCollector(classes(), false, null)) : Optional.empty());
        CpuStats stats = new CpuStats();
        Optional<ExactTails> tails = ExactTails.of(spec);
        List<Prediction> theory = withTails(
                engine == EngineKind.VIRTUAL
                        ? predict()
                        : predict(spec.makePolicy().quantum()),
                tails);
        ExactValues exact = new ExactValues(theory, traffic(), tails.orElse(null));
        List<Prediction> claims = Result.claims(theory, expectations).stream()
                .map(claim ->
                        claim.kind() == Prediction.Kind.EXPECTATION ? claim.knowing(exact.of(claim.metric())) : claim)
                .toList();
        DetailCollector collector =
                spec.collector(claims.stream().map(Prediction::metric).toList());
        RunOutput outcome = measure(
                engine, collector.joining(shares.map(listeners::onDeparture).orElse(listeners)), stats);
        Result judged = judge(engine, outcome, claims, collector);
        Result result = judged.withNotices(warnings(judged.sample()))
                .withNotes(notes())
                .withTables(predictTables())
                .withTables(stats.tables());
        if (engine == EngineKind.EXECUTOR && !outcome.partial()) {
            result = result.withTable(ExecutorRuns.besidePrediction(this, result));
        }
        if (plan.estimator() == Estimator.CONTROL && result.sample().control().jobs() == 0) {
            result = result.withNotes(
                    List.of(
                            "These are plain averages. A control variate needs Poisson arrivals below load 1, sizes with no heavy tail, and another engine than the executor."));
        }
        if (!outcome.clients().isEmpty()) {
            result = result.withTable(ClientFindings.table(result));
        }
        if (!spec.costs().free()) {
            result = result.withNotes(List.of(costNote(outcome.timing())));
        }
        return shares.isPresent() ? shares.get().report(result, machine) : result;
    }

    private Result judge(EngineKind engine, RunOutput outcome, List<Prediction> claims, DetailCollector collector) {
        Stability stability = Stability.of(spec, List.of(outcome));
        TimingReport timing = outcome.timing();
        Overhead overhead = timing == null ? null : new Overhead(spec, plan.tolerance(), timing);
        SamplingModel model = overhead != null && overhead.overloads()
                ? SamplingModel.overloaded("scheduling takes "
                        + Durations.format(overhead.timing().dispatchPerJob()) + " a job, which overloads the servers")
                : stability;
        Result result = Result.judge(this, model, engine, policy().spec(), outcome, claims, collector)
                .withWarnings(stability.warnings());
        if (overhead == null) {
            return result;
        }
        return (overhead.distorts(result.sample())
                        ? result.passingNoExpectation("the run leaves out the cost of the policy and of dispatch")
                        : result)
                .withWarnings(overhead.warnings(result.sample(), engine));
    }

    private String costNote(@Nullable TimingReport timing) {
        return timing != null && !timing.compensated()
                ? "This run has real costs, so the scenario's costs are not added to it."
                : "While the servers are busy, the costs add " + Durations.format(spec.costPerJob())
                        + " to a job, which makes the load " + Durations.digits(spec.loadWithCosts()) + ".";
    }

    @Override
    public List<String> notes() {
        return Stream.concat(
                        traffic().notes().stream(),
                        FormulaNotes.of(spec.makePolicy().policy()).stream())
                .toList();
    }

    @Override
    public RunOutput measure(EngineKind engine, RunListeners listeners) {
        return measure(engine, listeners, new CpuStats());
    }

    private RunOutput measure(EngineKind engine, RunListeners listeners, CpuStats stats) {
        RunListeners all = MeasuredGroups.joining(
                plan.controlled() ? QueueControl.joining(listeners, spec) : listeners, this, asked);
        return switch (engine) {
            case VIRTUAL -> new VirtualEngine().run(spec.config(plan, stats), all);
            case THREADS -> new ThreadedEngine(plan.realTime()).run(spec.config(plan, stats), all);
            case EXECUTOR -> ExecutorRuns.run(spec, plan, all);
        };
    }

    @Override
    public QueueScenario with(QueueSpec other) {
        return new QueueScenario(other, plan, expectations, asked);
    }

    @Override
    public QueueScenario withPlan(RunPlan other) {
        return new QueueScenario(spec, other, expectations, asked);
    }

    @Override
    public QueueScenario measuring(List<Metric> metrics) {
        return new QueueScenario(spec, plan, List.of(), metrics);
    }
}
