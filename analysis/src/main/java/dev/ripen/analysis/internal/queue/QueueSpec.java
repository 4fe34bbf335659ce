package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.stats.DetailCollector;
import dev.ripen.analysis.internal.theory.LasVarianceFormulas;
import dev.ripen.emulator.internal.run.Costs;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.Topology;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.traces.internal.RandomStreams;
import java.util.List;
import java.util.Optional;

/** One queue, its jobs and its policy. It is all that theory needs. */
public record QueueSpec(
        int servers,
        AdmissionConfig admissionConfig,
        Traffic traffic,
        PolicyFactory policy,
        Costs costs,
        Topology topology) {
    /** One shared queue, whose scheduling costs nothing. */
    public QueueSpec(int servers, AdmissionConfig admissionConfig, Traffic traffic, PolicyFactory policy) {
        this(servers, admissionConfig, traffic, policy, Costs.NONE, Topology.SHARED);
    }

    public List<String> classes() {
        return traffic.classes();
    }

    public boolean finite() {
        return traffic.finite();
    }

    public double meanService() {
        return traffic.scale(servers, 1).meanService();
    }

    /** The load per server, with no costs. */
    public double load() {
        return traffic.scale(servers, 1).load();
    }

    /** A fresh policy. */
    public PolicyFactory.Instance makePolicy() {
        return policy.make(classes(), servers, meanService() / RunConfig.TURNS_PER_MEAN_JOB);
    }

    public PolicyTraits traits() {
        return PolicyTraits.of(makePolicy().policy());
    }

    public boolean preempts() {
        return traits().preempts();
    }

    /** The modelled cost of a job while others wait: its pick, and a switch and a pick for each further turn. */
    public double costPerJob() {
        if (costs.free()) {
            return 0;
        }
        double turn = makePolicy()
                .quantum()
                .orElse(config(RunPlan.DEFAULT).usualSlice().orElse(Double.POSITIVE_INFINITY));
        double turns = traffic.open()
                .filter(open -> Double.isFinite(turn))
                .map(open -> open.mix().average(size -> size.expect(x -> Math.max(1, Math.ceil(x / turn - 1e-9)))))
                .orElse(Math.max(1, meanService() / turn));
        return costs.dispatch().mean() * turns + costs.switching().mean() * (turns - 1);
    }

    /** The load per server, with the costs that do not vanish when the servers are busy. */
    public double loadWithCosts() {
        return load() * (1 + costPerJob() / meanService());
    }

    /** About how much of the scenario's time passes for each job. */
    public double secondsPerJob() {
        return meanService() / Math.min(1, load()) / servers;
    }

    public int queues() {
        return topology.queues(servers);
    }

    /** The CPU time that the jobs ask for, over the limit on it; 0 if there is none. */
    double loadOnLimit() {
        return topology.limit() == null
                ? 0
                : load()
                        * servers
                        * topology.usualCpuFraction()
                        / topology.limit().cpus();
    }

    /** A plain queue whose jobs wait just as these do, if there is one. Poisson arrivals stay so when they are split at random. */
    Optional<QueueSpec> asOneQueue() {
        if (topology.plain()) {
            return Optional.of(this);
        }
        return traffic.poisson()
                .filter(open -> topology.placement() == Topology.Rule.RANDOM && topology.limit() == null)
                .map(open -> new QueueSpec(
                        servers / queues(),
                        admissionConfig,
                        new Traffic.Poisson(open.mix(), open.rate() / queues()),
                        policy,
                        costs,
                        Topology.SHARED));
    }

    /** What an engine needs for a run under this plan. */
    public RunConfig config(RunPlan plan) {
        return config(plan, new CpuStats());
    }

    RunConfig config(RunPlan plan, CpuStats stats) {
        // A closed system drops nothing, wherever its jobs are.
        int admitted = traffic.closed().isPresent() ? servers : servers / queues();
        return new RunConfig(
                classes(),
                servers,
                JobSizes.inform(policy, traffic, plan.seed()),
                () -> admissionConfig.admission(admitted, classes().size(), RandomStreams.of(plan.seed(), "admission")),
                () -> admissionConfig.shape(
                        traffic.workload(plan.seed()), classes().size()),
                traffic.scale(servers, plan.expectedJobs()),
                traffic.finite() ? Long.MAX_VALUE : plan.jobs(),
                () -> costs.sampler(plan.seed()),
                admissionConfig.controls().withSeed(plan.seed()),
                topology.layout(plan.seed(), stats::add));
    }

    /** A fresh collector for the details among these metrics. */
    public DetailCollector collector(List<Metric> metrics) {
        double predictable = traffic.open()
                .map(open -> open.on(servers))
                .filter(demand -> servers == 1 && demand.load() < 1)
                .map(LasVarianceFormulas::limit)
                .orElse(Double.NaN);
        return new DetailCollector(classes(), metrics, meanService(), predictable, servers);
    }

    public QueueSpec withServers(int count) {
        return new QueueSpec(count, admissionConfig, traffic, policy, costs, topology);
    }

    public QueueSpec withAdmission(AdmissionConfig rules) {
        return new QueueSpec(servers, rules, traffic, policy, costs, topology);
    }

    public QueueSpec withTraffic(Traffic jobs) {
        return new QueueSpec(servers, admissionConfig, jobs, policy, costs, topology);
    }

    public QueueSpec withPolicy(PolicyFactory other) {
        return new QueueSpec(servers, admissionConfig, traffic, other, costs, topology);
    }

    public QueueSpec withCosts(Costs other) {
        return new QueueSpec(servers, admissionConfig, traffic, policy, other, topology);
    }

    public QueueSpec withTopology(Topology other) {
        return new QueueSpec(servers, admissionConfig, traffic, policy, costs, other);
    }
}
