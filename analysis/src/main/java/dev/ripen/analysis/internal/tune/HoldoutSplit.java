package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.check.PredictionChecker;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.queue.AdmissionConfig;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.queue.Stability;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.queue.TrafficSlice;
import dev.ripen.analysis.internal.queue.WorkloadCache;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.InputException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Divides a scenario's jobs between the search and the validation, which share none. A generated workload gives each
 * its own seeds; of a trace, the search gets the earlier part. Any thread may call it.
 */
final class HoldoutSplit {
    /** The number of runs that are pooled. It is fixed, so that the answer does not depend on the number of cores. */
    static final int RUNS = 8;

    /** Shorter runs than this are recorded coarsely. */
    private static final long SHORT = 200_000;

    private static final int COARSE = 4;

    private final QueueExperiment scenario;
    private final long searched;
    private final long heldOut;
    private final WorkloadCache searchJobs = new WorkloadCache();

    HoldoutSplit(QueueExperiment scenario, double share) {
        this.scenario = scenario;
        long jobs = parted() ? count(scenario) : 0;
        heldOut = Math.round(share * (double) jobs);
        searched = jobs - heldOut;
        if (parted() && (heldOut == 0 || searched == 0)) {
            throw new InputException("the trace has too few jobs (" + jobs + ") to hold "
                    + PredictionChecker.percent(share) + " of them out; use a longer one");
        }
    }

    private HoldoutSplit(QueueExperiment scenario) {
        this.scenario = scenario;
        searched = 0;
        heldOut = 0;
    }

    /** Measures a scenario with nothing held out: the whole of a trace, or the validation's runs of so many jobs. */
    static BatchMeans measureAll(QueueExperiment scenario, long jobs, List<Metric> metrics, ParallelRunner cores) {
        HoldoutSplit all = new HoldoutSplit(scenario);
        return all.measure(
                        List.of(all.runs(
                                scenario.policy(),
                                scenario.spec().admissionConfig(),
                                scenario.traffic(),
                                jobs,
                                "tuning validation")),
                        metrics,
                        cores)
                .get(0);
    }

    boolean trace() {
        return scenario.traffic().finite();
    }

    /** Whether the jobs are a trace of which a part is held out. Programs are run whole. */
    boolean parted() {
        return trace() && scenario.traffic().divisible();
    }

    /** About how many of a trace's jobs the search sees. */
    long searchedJobs() {
        return parted() ? searched : scenario.config().scale().expectedJobs();
    }

    /** The runs by which a search judges a policy. Every policy gets the same jobs: common random numbers. */
    List<QueueExperiment> search(PolicyFactory policy, long jobs) {
        Traffic traffic = new TrafficSlice(
                scenario.traffic(),
                0,
                parted() ? searched : Long.MAX_VALUE,
                1,
                trace() || jobs < SHORT ? COARSE : 1,
                searchJobs);
        return runs(policy, scenario.spec().admissionConfig(), traffic, jobs, "tuning search");
    }

    /** The runs that validate a policy at {@code load} times the load; none if the queue would grow for ever. */
    List<QueueExperiment> fresh(PolicyFactory policy, long jobs, double load) {
        Traffic traffic = scenario.traffic();
        AdmissionConfig admissionConfig = scenario.spec().admissionConfig();
        Traffic.Closed closed = traffic.closed().orElse(null);
        if (closed != null) {
            // A closed system is always busy, so its load is its number of jobs.
            int change = (int) Math.copySign(Math.ceil(closed.population() * Math.abs(load - 1) - 1e-9), load - 1);
            int population = Math.max(scenario.servers(), closed.population() + change);
            traffic = new Traffic.Closed(closed.mix(), population);
            admissionConfig = admissionConfig.withBuffer(population - scenario.servers());
        } else {
            traffic = new TrafficSlice(traffic, searched, parted() ? heldOut : Long.MAX_VALUE, 1 / load, 1);
            if (load > 1 && Stability.overloaded(scenario.spec(), load)) {
                return List.of();
            }
        }
        return runs(policy, admissionConfig, traffic, jobs, "tuning validation");
    }

    /** The replay of the whole trace. */
    List<QueueExperiment> whole(PolicyFactory policy) {
        return runs(
                policy, scenario.spec().admissionConfig(), scenario.traffic(), searched + heldOut, "tuning validation");
    }

    /** What validation runs of this length are, in words. */
    String describe(long jobs) {
        if (trace() && !parted()) {
            return "the whole run";
        }
        return trace()
                ? String.format(Locale.ROOT, "the held-out last %,d jobs of the trace", heldOut)
                : String.format(Locale.ROOT, "%d fresh seeds of %,d jobs", RUNS, jobs);
    }

    /** Makes all the runs of several groups at once, in virtual time, and pools each group's. */
    List<BatchMeans> measure(List<List<QueueExperiment>> groups, ParallelRunner cores) {
        return measure(groups, RunListeners.NONE, cores);
    }

    /** The same, with no histograms but those that these metrics read. */
    List<BatchMeans> measure(List<List<QueueExperiment>> groups, List<Metric> metrics, ParallelRunner cores) {
        return measure(groups, RunListeners.NONE.recordingOnly(distributions(metrics)), cores);
    }

    private static Set<Quantity> distributions(List<Metric> metrics) {
        return metrics.stream()
                .flatMap(Metric::terms)
                .flatMap(term -> term instanceof Metric.Basic basic
                                && !Set.of(Statistic.MEAN, Statistic.WEIGHTED).contains(basic.statistic())
                        ? Stream.of(basic.quantity())
                        : Stream.empty())
                .collect(Collectors.toSet());
    }

    private List<BatchMeans> measure(List<List<QueueExperiment>> groups, RunListeners listeners, ParallelRunner cores) {
        List<QueueExperiment> all = groups.stream().flatMap(List::stream).toList();
        Iterator<RunOutput> outputs = cores.map(all.size(), i -> all.get(i).measure(EngineKind.VIRTUAL, listeners))
                .iterator();
        return groups.stream()
                .map(group ->
                        pool(group, group.stream().map(run -> outputs.next()).toList()))
                .toList();
    }

    private BatchMeans pool(List<QueueExperiment> group, List<RunOutput> runs) {
        if (runs.isEmpty()) {
            return BatchMeans.ofRuns(scenario.classes(), List.of());
        }
        Stability stability =
                Stability.of(scenario.spec().withPolicy(group.get(0).policy()), runs);
        List<BatchMeans> samples = runs.stream().map(this::sample).toList();
        return (runs.size() == 1 ? samples.get(0) : BatchMeans.pooled(samples))
                .under(stability)
                .controlled(group.get(0).plan().controlled());
    }

    private BatchMeans sample(RunOutput outcome) {
        if (outcome.partial()) {
            throw new CancellationException("interrupted");
        }
        if (trace()) {
            return BatchMeans.whole(outcome.measurements());
        }
        // MSER tends to cut stretches of long waits, and pooling many short runs does not average that bias away. A
        // queue that often empties has no long warm-up for it to find.
        boolean empties = !scenario.traffic().reactive() && scenario.spec().load() < 1;
        return empties
                ? BatchMeans.afterFirstSegment(outcome.measurements())
                : BatchMeans.afterWarmUp(outcome.measurements());
    }

    private List<QueueExperiment> runs(
            PolicyFactory policy, AdmissionConfig admissionConfig, Traffic traffic, long jobs, String purpose) {
        UniformRandomProvider seeds = RandomStreams.of(scenario.plan().seed(), purpose);
        return IntStream.range(0, trace() ? 1 : RUNS)
                .mapToObj(i -> scenario.with(scenario.spec()
                                .withAdmission(admissionConfig)
                                .withTraffic(traffic)
                                .withPolicy(policy))
                        .withPlan(scenario.plan()
                                .preferringControl()
                                .withJobs(jobs)
                                .withSeed(seeds.nextLong())))
                .toList();
    }

    private static long count(QueueExperiment scenario) {
        try (Workload workload = scenario.traffic().workload(scenario.plan().seed())) {
            JobSpec job = new JobSpec();
            long jobs = 0;
            while (workload.next(job)) {
                jobs++;
            }
            return jobs;
        }
    }
}
