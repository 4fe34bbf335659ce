package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.stats.DetailCollector;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.analysis.internal.theory.LasVarianceFormulas;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.virtual.Station;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.baseline.Fcfs;
import dev.ripen.traces.internal.RandomStreams;
import java.util.List;
import java.util.Optional;

/** One queue, its jobs and its policy. */
public record QueueScenario(
        int servers,
        AdmissionConfig admissionConfig,
        Traffic traffic,
        PolicyFactory policy,
        RunPlan plan,
        List<Target> expectations)
        implements Experiment {
    @Override
    public List<String> classes() {
        return traffic.classes();
    }

    @Override
    public EngineKind defaultEngine() {
        return EngineKind.THREADS;
    }

    @Override
    public List<Prediction> predict() {
        PolicyFactory.Instance instance = config().makePolicy();
        return QueueTheory.predict(this, instance.policy(), Station.quantum(policy, instance));
    }

    @Override
    public List<Table> predictTables() {
        return NetworkCalculusBounds.of(this, config().makePolicy().policy())
                .map(NetworkCalculusBounds::curves)
                .stream()
                .toList();
    }

    @Override
    public SamplingModel samplingModel() {
        // Limits on the classes bound the queue only if every class has one.
        double places = admissionConfig.classLimits().size() < classes().size()
                ? Double.POSITIVE_INFINITY
                : admissionConfig.classLimits().values().stream()
                        .mapToDouble(Integer::doubleValue)
                        .sum();
        return traffic.samplingModel(
                servers,
                admissionConfig.buffer().isPresent()
                        ? Math.min(places, admissionConfig.buffer().getAsInt())
                        : places,
                config().makePolicy().policy());
    }

    /** The exact value of any metric that theory gives for this scenario in virtual time. */
    public ExactValues exactValues() {
        return exactValues(predict());
    }

    private ExactValues exactValues(List<Prediction> theory) {
        return new ExactValues(
                theory,
                traffic,
                servers,
                admissionConfig.equals(AdmissionConfig.UNLIMITED)
                        && config().makePolicy().policy() instanceof Fcfs);
    }

    @Override
    public Result run(EngineKind engine, RunListeners listeners) {
        Optional<CpuShareCollector> shares = traffic.shares();
        PolicyFactory.Instance instance = config().makePolicy();
        List<Prediction> theory = engine == EngineKind.VIRTUAL
                ? predict()
                : QueueTheory.predict(this, instance.policy(), instance.quantum());
        ExactValues exact = exactValues(theory);
        List<Prediction> claims = Result.claims(theory, expectations).stream()
                .map(claim ->
                        claim.kind() == Prediction.Kind.EXPECTATION ? claim.knowing(exact.of(claim.metric())) : claim)
                .toList();
        DetailCollector collector =
                collector(claims.stream().map(Prediction::metric).toList());
        RunOutput outcome = measure(
                engine, collector.joining(shares.map(listeners::onDeparture).orElse(listeners)));
        Result judged = Result.judge(this, engine, policy.spec(), outcome, claims, collector);
        Result result = judged.withWarnings(traffic.warnings(servers, judged.sample()))
                .withNotes(traffic.notes())
                .withTables(predictTables());
        return shares.map(listener -> listener.report(result)).orElse(result);
    }

    @Override
    public boolean finite() {
        return traffic.finite();
    }

    /** A fresh collector for the details among these metrics. */
    public DetailCollector collector(List<Metric> metrics) {
        double predictable = GeneralOpenTraffic.asPoisson(traffic)
                .map(open -> new OfferedLoad(open.mix(), open.rate(), servers))
                .filter(demand -> servers == 1 && demand.load() < 1)
                .map(LasVarianceFormulas::limit)
                .orElse(Double.NaN);
        return new DetailCollector(classes(), metrics, config().scale().meanService(), predictable);
    }

    /** Runs the engine alone, with no theory and no verdicts. */
    public RunOutput measure(EngineKind engine, RunListeners listeners) {
        return engine.create(plan.realTime())
                .run(config(), traffic.finite() ? listeners : listeners.until(stoppingRule()));
    }

    public RunConfig config() {
        return new RunConfig(
                classes(),
                servers,
                policy,
                () -> admissionConfig.admission(servers, classes().size(), RandomStreams.of(plan.seed(), "admission")),
                () -> admissionConfig.shape(
                        traffic.workload(plan.seed()), classes().size()),
                traffic.scale(servers, plan.expectedJobs()),
                traffic.finite() ? Long.MAX_VALUE : plan.jobs());
    }

    public QueueScenario withPolicy(PolicyFactory other) {
        return new QueueScenario(servers, admissionConfig, traffic, other, plan, expectations);
    }

    @Override
    public QueueScenario withPlan(RunPlan other) {
        return new QueueScenario(servers, admissionConfig, traffic, policy, other, expectations);
    }

    @Override
    public void close() {
        traffic.close();
    }
}
