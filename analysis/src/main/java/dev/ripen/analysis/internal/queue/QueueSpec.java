package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.stats.DetailCollector;
import dev.ripen.analysis.internal.theory.LasVarianceFormulas;
import dev.ripen.emulator.internal.run.Costs;
import dev.ripen.emulator.internal.run.QueueLayout;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.traces.internal.RandomStreams;
import java.util.List;

/** One queue, its jobs and its policy. It is all that theory needs. */
public record QueueSpec(
        int servers, AdmissionConfig admissionConfig, Traffic traffic, PolicyFactory policy, Costs costs) {
    /** A queue whose scheduling costs nothing. */
    public QueueSpec(int servers, AdmissionConfig admissionConfig, Traffic traffic, PolicyFactory policy) {
        this(servers, admissionConfig, traffic, policy, Costs.NONE);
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

    /** What an engine needs for a run under this plan. */
    public RunConfig config(RunPlan plan) {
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
                admissionConfig.controls().withSeed(plan.seed()),
                QueueLayout.SHARED);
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
        return new QueueSpec(count, admissionConfig, traffic, policy, costs);
    }

    public QueueSpec withAdmission(AdmissionConfig rules) {
        return new QueueSpec(servers, rules, traffic, policy, costs);
    }

    public QueueSpec withTraffic(Traffic jobs) {
        return new QueueSpec(servers, admissionConfig, jobs, policy, costs);
    }

    public QueueSpec withPolicy(PolicyFactory other) {
        return new QueueSpec(servers, admissionConfig, traffic, other, costs);
    }

    public QueueSpec withCosts(Costs other) {
        return new QueueSpec(servers, admissionConfig, traffic, policy, other);
    }
}
