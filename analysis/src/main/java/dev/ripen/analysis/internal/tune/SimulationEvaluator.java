package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Runs in virtual time as a model, on the search's share of the evidence. Any thread may ask. Answers are remembered;
 * two threads that ask for the same policy at once may both work it out, with the same result.
 */
final class SimulationEvaluator implements Evaluator {
    /** How many policies' samples are held at once. */
    private static final int AT_ONCE = 16;

    private final HoldoutSplit split;
    private final List<Metric> metrics;
    private final long jobs;
    private final ParallelRunner cores;
    private final Set<String> growing = ConcurrentHashMap.newKeySet();
    private final Map<PolicySpec, double[]> known = new ConcurrentHashMap<>();

    /** Each generated run has this many {@code jobs}. */
    SimulationEvaluator(HoldoutSplit split, List<Metric> metrics, long jobs, ParallelRunner cores) {
        this.split = split;
        this.metrics = metrics;
        this.jobs = jobs;
        this.cores = cores;
    }

    BatchMeans sample(PolicyFactory policy) {
        return split.measure(List.of(split.search(policy, jobs)), cores).get(0);
    }

    @Override
    public List<double[]> figures(List<PolicyFactory> policies) {
        List<PolicyFactory> unknown = policies.stream()
                .distinct()
                .filter(policy -> !known.containsKey(policy.spec())
                        && SearchSpace.valid(split.search(policy, jobs).get(0)))
                .toList();
        for (int from = 0; from < unknown.size(); from += AT_ONCE) {
            List<PolicyFactory> some = unknown.subList(from, Math.min(unknown.size(), from + AT_ONCE));
            List<BatchMeans> samples = split.measure(
                    some.stream().map(policy -> split.search(policy, jobs)).toList(), metrics, cores);
            for (int i = 0; i < some.size(); i++) {
                known.put(some.get(i).spec(), figures(samples.get(i)));
            }
        }
        double[] refused = metrics.stream().mapToDouble(metric -> Double.NaN).toArray();
        return policies.stream()
                .map(policy -> known.getOrDefault(policy.spec(), refused))
                .toList();
    }

    /** The classes that grew for ever under some policy that was tried. */
    Set<String> growing() {
        return new TreeSet<>(growing);
    }

    /** A class that grows has no figures, so that the search turns away from such policies. */
    private double[] figures(BatchMeans sample) {
        List<String> grown = sample.classes().stream()
                .filter(name -> sample.model().state(name) == SamplingModel.State.GROWING)
                .toList();
        growing.addAll(grown);
        return metrics.stream()
                .mapToDouble(metric ->
                        !grown.isEmpty() && sample.model().infinity(metric).isPresent()
                                ? Double.NaN
                                : sample.smoothValue(metric))
                .toArray();
    }
}
