package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.queue.ExactTails;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Theory as a model: the best mean waits that the scenario's predictions give at its actual load, and its exact tails. */
record AnalyticEvaluator(QueueExperiment scenario, ClassMix mix, List<Metric> metrics) implements Evaluator {
    /** Theory speaks only of Poisson and closed arrivals. */
    static Optional<AnalyticEvaluator> of(QueueExperiment scenario, List<Metric> metrics) {
        return scenario.traffic()
                .poisson()
                .map(Traffic.Poisson::mix)
                .or(() -> scenario.traffic().closed().map(Traffic.Closed::mix))
                .map(found -> new AnalyticEvaluator(scenario, found, metrics));
    }

    @Override
    public List<double[]> figures(List<PolicyFactory> policies) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        return policies.stream().map(policy -> figures(policy, false)).toList();
    }

    /** Whether results that are exact, and that apply, give every metric under this policy. */
    boolean exactFor(PolicyFactory policy) {
        return Arrays.stream(figures(policy, true)).allMatch(Double::isFinite);
    }

    private double[] figures(PolicyFactory policy, boolean exactOnly) {
        double[] waits = waits(policy, exactOnly);
        QueueExperiment candidate = scenario.withPolicy(policy);
        Optional<ExactTails> tails =
                metrics.stream().flatMap(Metric::terms).anyMatch(ExactTails::isTail) && SearchSpace.valid(candidate)
                        ? ExactTails.of(candidate.spec()).filter(ExactTails::suitsSearch)
                        : Optional.empty();
        return metrics.stream()
                .mapToDouble(metric -> figure(metric, waits, tails))
                .toArray();
    }

    private double figure(Metric metric, double[] waits, Optional<ExactTails> tails) {
        if (tails.isEmpty() || metric.terms().noneMatch(ExactTails::isTail)) {
            return LinearForm.value(metric, mix, waits);
        }
        if (metric instanceof Metric.Ratio ratio) {
            return figure(ratio.left(), waits, tails) / figure(ratio.right(), waits, tails);
        }
        return metric instanceof Metric.Difference difference
                ? figure(difference.left(), waits, tails) - figure(difference.right(), waits, tails)
                : tails.get().value(metric);
    }

    /** Each class's mean wait; NaN where theory has none. Predictions list the closest results first. */
    double[] waits(PolicyFactory policy, boolean exactOnly) {
        QueueExperiment candidate = scenario.withPolicy(policy);
        double[] waits = new double[mix.size()];
        Arrays.fill(waits, Double.NaN);
        for (Prediction p : SearchSpace.valid(candidate) ? candidate.predict() : List.<Prediction>of()) {
            if (p.metric() instanceof Metric.Basic of
                    && of.statistic().equals(Statistic.MEAN)
                    && of.isTime()
                    && p.relation() == Relation.EQUAL
                    && (!exactOnly || exact(p))) {
                int classIndex = mix.names().indexOf(of.className());
                if (classIndex >= 0 && Double.isNaN(waits[classIndex])) {
                    waits[classIndex] = p.value()
                            - (of.quantity() == Quantity.RESPONSE
                                    ? mix.service(classIndex).mean()
                                    : 0);
                }
            }
        }
        return waits;
    }

    static boolean exact(Prediction prediction) {
        return prediction.kind() == Prediction.Kind.EXACT && prediction.unmetAssumption() == null;
    }
}
