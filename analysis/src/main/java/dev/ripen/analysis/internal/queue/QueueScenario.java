package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.JobFilter;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.DetailCollector;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.analysis.internal.theory.LasVarianceFormulas;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.cluster.ClusterEngine;
import dev.ripen.emulator.internal.record.GroupRecorder;
import dev.ripen.emulator.internal.record.JobGroup;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.Costs;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.TimingReport;
import dev.ripen.emulator.internal.threads.ThreadedEngine;
import dev.ripen.emulator.internal.virtual.Station;
import dev.ripen.emulator.internal.virtual.VirtualEngine;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One queue, its jobs and its policy.
 *
 * @param cluster null if each job takes one server
 * @param asked the metrics that a run must measure besides the usual ones and those of the expectations
 */
public record QueueScenario(
        int servers,
        AdmissionConfig admissionConfig,
        Traffic traffic,
        PolicyFactory policy,
        RunPlan plan,
        List<Target> expectations,
        Costs costs,
        @Nullable Cluster cluster,
        List<Metric> asked)
        implements Experiment {
    public QueueScenario {
        for (Metric.Basic metric : Stream.concat(expectations.stream().map(Target::metric), asked.stream())
                .flatMap(Metric::grouped)
                .toList()) {
            if (cluster != null) {
                cluster.check(metric);
            } else if (!metric.among().equals(JobFilter.ANY)) {
                throw new InputException("in '" + metric
                        + "': jobs have widths, partitions and QOS only on a cluster; add --backfill easy");
            }
        }
    }
    /** A queue whose scheduling costs nothing. */
    public QueueScenario(
            int servers,
            AdmissionConfig admissionConfig,
            Traffic traffic,
            PolicyFactory policy,
            RunPlan plan,
            List<Target> expectations) {
        this(servers, admissionConfig, traffic, policy, plan, expectations, Costs.NONE, null, List.of());
    }

    /** The modelled cost of a job while others wait: its pick, and a switch and a pick for each further turn. */
    public double costPerJob() {
        if (costs.free()) {
            return 0;
        }
        RunConfig config = config();
        double turn = config.makePolicy().quantum().orElse(config.usualSlice().orElse(Double.POSITIVE_INFINITY));
        double turns = GeneralOpenTraffic.asPoisson(traffic)
                .filter(open -> Double.isFinite(turn))
                .map(open -> open.mix().average(size -> size.expect(x -> Math.max(1, Math.ceil(x / turn - 1e-9)))))
                .orElse(Math.max(1, config.scale().meanService() / turn));
        return costs.dispatch().mean() * turns + costs.switching().mean() * (turns - 1);
    }

    /** The load per server, with the costs that do not vanish when the servers are busy. */
    public double loadWithCosts() {
        RunConfig.WorkloadEstimate scale = config().scale();
        return scale.load() * (1 + costPerJob() / scale.meanService());
    }

    @Override
    public List<String> classes() {
        return traffic.classes();
    }

    @Override
    public EngineKind defaultEngine() {
        return cluster == null ? EngineKind.THREADS : EngineKind.VIRTUAL;
    }

    @Override
    public List<Prediction> predict() {
        PolicyFactory.Instance instance = config().makePolicy();
        return QueueTheory.predict(this, instance.policy(), Station.quantum(policy, instance));
    }

    @Override
    public List<Prediction> predictWithTails() {
        return withTails(predict(), ExactTails.of(this));
    }

    private static List<Prediction> withTails(List<Prediction> means, Optional<ExactTails> tails) {
        return Stream.concat(means.stream(), tails.stream().flatMap(exact -> exact.predictions().stream()))
                .toList();
    }

    @Override
    public List<Table> predictTables() {
        return NetworkCalculusBounds.of(this, policyInTheory()).map(NetworkCalculusBounds::curves).stream()
                .toList();
    }

    @Override
    public SamplingModel samplingModel() {
        return Stability.of(this, sampling(), List.of());
    }

    /** Which classes some runs of this queue show to be stable. */
    public Stability stability(List<RunOutput> runs) {
        return Stability.of(this, sampling(), runs);
    }

    private SamplingModel sampling() {
        // Limits on the classes bound the queue only if every class has one.
        double places = ControlledQueue.places(this).sum();
        double waiting = Math.min(
                places,
                admissionConfig.buffer().isPresent() ? admissionConfig.buffer().getAsInt() : places);
        SamplingModel model = traffic.samplingModel(servers, waiting, policyInTheory());
        if (!(model instanceof QueueSampling sampling) || sampling.closed()) {
            return model;
        }
        double capped = ControlledQueue.highestCappedLoad(this);
        if (costs.free()) {
            return capped > sampling.demand().load() ? sampling.atLoad(capped) : model;
        }
        return sampling.atLoad(Math.max(loadWithCosts(), capped));
    }

    /** The exact value of any metric that theory gives for this scenario in virtual time. */
    public ExactValues exactValues() {
        return new ExactValues(predict(), traffic, ExactTails.of(this).orElse(null));
    }

    @Override
    public Result run(EngineKind engine, RunListeners listeners) {
        if (cluster != null) {
            return ClusterRuns.run(this, cluster, engine, listeners);
        }
        Optional<CpuShareCollector> shares = traffic.shares();
        PolicyFactory.Instance instance = config().makePolicy();
        Optional<ExactTails> tails = ExactTails.of(this);
        List<Prediction> theory = withTails(
                engine == EngineKind.VIRTUAL
                        ? predict()
                        : QueueTheory.predict(this, instance.policy(), instance.quantum()),
                tails);
        ExactValues exact = new ExactValues(theory, traffic, tails.orElse(null));
        List<Prediction> claims = Result.claims(theory, expectations).stream()
                .map(claim ->
                        claim.kind() == Prediction.Kind.EXPECTATION ? claim.knowing(exact.of(claim.metric())) : claim)
                .toList();
        DetailCollector collector =
                collector(claims.stream().map(Prediction::metric).toList());
        RunOutput outcome = measure(
                engine, collector.joining(shares.map(listeners::onDeparture).orElse(listeners)));
        Result judged = judge(engine, outcome, claims, collector);
        Result result = judged.withWarnings(warnings(judged.sample()))
                .withNotes(notes())
                .withTables(predictTables());
        if (engine == EngineKind.EXECUTOR && !outcome.partial()) {
            result = result.withTable(ExecutorRuns.besidePrediction(this, result));
        }
        if (!costs.free()) {
            result = result.withNotes(List.of(costNote(outcome.timing())));
        }
        return shares.isPresent() ? shares.get().report(result) : result;
    }

    private Result judge(EngineKind engine, RunOutput outcome, List<Prediction> claims, DetailCollector collector) {
        Stability stability = stability(List.of(outcome));
        TimingReport timing = outcome.timing();
        if (timing == null) {
            return Result.judge(this, stability, engine, policy.spec(), outcome, claims, collector)
                    .withWarnings(stability.warnings());
        }
        Overhead overhead = new Overhead(this, timing);
        SamplingModel model = overhead.overloads()
                ? SamplingModel.overloaded("scheduling takes " + Durations.format(timing.dispatchPerJob())
                        + " a job, which overloads the servers")
                : stability;
        Result result = Result.judge(this, model, engine, policy.spec(), outcome, claims, collector)
                .withWarnings(stability.warnings());
        return (overhead.distorts(result.sample())
                        ? result.passingNoExpectation("the run leaves out the cost of the policy and of dispatch")
                        : result)
                .withWarnings(overhead.warnings(result.sample(), engine));
    }

    private String costNote(@Nullable TimingReport timing) {
        return timing != null && !timing.compensated()
                ? "This run has real costs, so the scenario's costs are not added to it."
                : "While the servers are busy, the costs add " + Durations.format(costPerJob())
                        + " to a job, which makes the load " + Durations.digits(loadWithCosts()) + ".";
    }

    /** What a reader of any result should know of the jobs and the policy. */
    public List<String> notes() {
        Policy instance = config().makePolicy().policy();
        return Stream.concat(
                        traffic.notes().stream(),
                        (cluster == null ? FormulaTheory.notes(instance) : cluster.notes(policy, instance)).stream())
                .toList();
    }

    /** What a run leaves out of the jobs and their system, and where it is far from what they recorded. */
    public List<String> warnings(BatchMeans measured) {
        return Stream.concat(traffic.warnings(servers, measured).stream(), clusterWarnings().stream())
                .toList();
    }

    /** What any result leaves out of a cluster's configuration. */
    public List<String> clusterWarnings() {
        return cluster == null ? List.of() : cluster.warnings(policy);
    }

    /** The metrics of the expectations, and the others that were asked for. */
    List<Metric> metrics() {
        return Stream.concat(expectations.stream().map(Target::metric), asked.stream())
                .toList();
    }

    /** The listeners with a recorder of the groups that the metrics need, if they need any. */
    private RunListeners withGroups(RunListeners listeners) {
        List<String> classes = classes();
        Map<String, JobGroup> groups = new LinkedHashMap<>();
        metrics().stream()
                .flatMap(Metric::grouped)
                .forEach(of -> groups.put(
                        of.group(),
                        new JobGroup(
                                of.group(),
                                classes.indexOf(of.className()),
                                job -> of.among().holds(job, classes.get(job.classIndex)),
                                of.quantity() == Quantity.BOUNDED_SLOWDOWN)));
        return groups.isEmpty()
                ? listeners
                : listeners.onDeparture(new GroupRecorder(
                        List.copyOf(groups.values()),
                        classes.size(),
                        config().scale().resolution()));
    }

    /** The policy as theory knows it. A formula may be a built-in policy in another form. */
    Policy policyInTheory() {
        return FormulaTheory.equivalent(config().makePolicy().policy(), classes(), servers);
    }

    /** Whether the policy ever takes a server from a running job. */
    public boolean preempts() {
        return Blocking.of(config().makePolicy().policy()) != Blocking.NON_PREEMPTIVE;
    }

    /** About how much of the scenario's time passes for each job. */
    public double secondsPerJob() {
        return ExecutorRuns.secondsPerJob(this);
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
        return new DetailCollector(classes(), metrics, config().scale().meanService(), predictable, servers);
    }

    /** Runs the engine alone, with no theory and no verdicts. */
    public RunOutput measure(EngineKind engine, RunListeners listeners) {
        RunListeners all = withGroups(traffic.finite() ? listeners : listeners.until(stoppingRule()));
        if (cluster != null) {
            ClusterRuns.requireVirtual(engine);
            return new ClusterEngine(cluster.backfill()).run(config(), all);
        }
        return switch (engine) {
            case VIRTUAL -> new VirtualEngine().run(config(), all);
            case THREADS -> new ThreadedEngine(plan.realTime()).run(config(), all);
            case EXECUTOR -> ExecutorRuns.run(this, all);
        };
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
                traffic.finite() ? Long.MAX_VALUE : plan.jobs(),
                () -> costs.sampler(plan.seed()),
                admissionConfig.controls().withSeed(plan.seed()));
    }

    /** This queue with another number of servers, and other jobs. */
    public QueueScenario with(int serverCount, Traffic jobs) {
        return new QueueScenario(serverCount, admissionConfig, jobs, policy, plan, expectations, costs, cluster, asked);
    }

    /** This queue, measuring these metrics as well. */
    public QueueScenario asking(List<Metric> more) {
        List<Metric> all =
                Stream.concat(asked.stream(), more.stream()).distinct().toList();
        return new QueueScenario(servers, admissionConfig, traffic, policy, plan, expectations, costs, cluster, all);
    }

    public QueueScenario withPolicy(PolicyFactory other) {
        return new QueueScenario(servers, admissionConfig, traffic, other, plan, expectations, costs, cluster, asked);
    }

    @Override
    public QueueScenario withPlan(RunPlan other) {
        return new QueueScenario(servers, admissionConfig, traffic, policy, other, expectations, costs, cluster, asked);
    }

    @Override
    public void close() {
        traffic.close();
    }
}
