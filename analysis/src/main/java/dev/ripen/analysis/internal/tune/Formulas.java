package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.Recipe;
import dev.ripen.traces.internal.synthetic.Mix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Theory as a model: the best mean waits that the scenario's predictions give, at its actual load. */
record Formulas(QueueScenario scenario, Mix mix, List<Metric> metrics) implements Model {
    /** Theory speaks only of Poisson and closed arrivals. */
    static Optional<Formulas> of(QueueScenario scenario, List<Metric> metrics) {
        Optional<Mix> mix = Optional.empty();
        if (scenario.traffic() instanceof Traffic.Poisson open) {
            mix = Optional.of(open.mix());
        } else if (scenario.traffic() instanceof Traffic.Closed closed) {
            mix = Optional.of(closed.mix());
        }
        return mix.map(found -> new Formulas(scenario, found, metrics));
    }

    @Override
    public List<double[]> figures(List<Recipe> policies) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        return policies.stream()
                .map(policy -> waits(policy, false))
                .map(waits -> metrics.stream()
                        .mapToDouble(metric -> Linear.value(metric, mix, waits))
                        .toArray())
                .toList();
    }

    /** Whether results that are exact, and that apply, give every metric under this policy. */
    boolean exactFor(Recipe policy) {
        double[] waits = waits(policy, true);
        return metrics.stream().allMatch(metric -> Double.isFinite(Linear.value(metric, mix, waits)));
    }

    /** Each class's mean wait; NaN where theory has none. Predictions list the closest results first. */
    double[] waits(Recipe policy, boolean exactOnly) {
        QueueScenario candidate = scenario.withPolicy(policy);
        double[] waits = new double[mix.size()];
        Arrays.fill(waits, Double.NaN);
        for (Prediction p : Space.valid(candidate) ? candidate.predict() : List.<Prediction>of()) {
            if (p.metric() instanceof Metric.Of of
                    && of.statistic() == Statistic.MEAN
                    && of.isTime()
                    && p.relation() == Relation.EQUAL
                    && (!exactOnly || exact(p))) {
                int type = mix.names().indexOf(of.className());
                if (type >= 0 && Double.isNaN(waits[type])) {
                    waits[type] = p.value()
                            - (of.quantity() == Quantity.RESPONSE
                                    ? mix.service(type).mean()
                                    : 0);
                }
            }
        }
        return waits;
    }

    static boolean exact(Prediction prediction) {
        return prediction.kind() == Prediction.Kind.EXACT && prediction.objection() == null;
    }
}
