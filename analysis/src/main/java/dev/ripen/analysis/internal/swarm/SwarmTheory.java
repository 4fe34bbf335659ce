package dev.ripen.analysis.internal.swarm;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.analysis.internal.queue.AdmissionConfig;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.theory.ChurnFormulas;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.swarm.SwarmConfig;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/** A holder whose queue is always full is a closed system. Churn stretches that system's times by Eq. 11. */
record SwarmTheory(SwarmConfig swarm, RunPlan plan) {
    /** Requests wander between files, so keeping every queue full takes more of them than there are places. */
    private static final double REQUESTS_PER_PLACE = 1.5;

    private static final String ADDITIVE = "corollary-3";

    /** What theory says of holders that see this mix of classes. */
    List<Prediction> predict(ClassMix mix) {
        double requests = (double) swarm.peers() * swarm.requests();
        if (!bounded()) {
            return List.of();
        }
        String light = requests < REQUESTS_PER_PLACE * swarm.holders() * swarm.capacity()
                ? "there are too few requests to keep every holder's queue full"
                : null;
        List<Prediction> closed = closed(mix);
        return swarm.online().map(online -> underChurn(closed, mix, online)).orElse(closed).stream()
                .map(prediction -> prediction.unless(light))
                .toList();
    }

    /**
     * Section 6.3's way: takes the measured time of the fastest class back through Eq. 11, moves to the other classes by
     * the theorems, and takes those forward again. It rests on the measurement, so it is a table and gets no verdict.
     */
    Optional<Table> fromFastest(ClassMix mix, BatchMeans sample) {
        if (swarm.online().isEmpty() || !bounded()) {
            return Optional.empty();
        }
        Distribution online = swarm.online().get();
        Map<String, Prediction> steady = byClass(closed(mix), mix);
        steady.values().removeIf(prediction -> !corollary(prediction));
        if (steady.isEmpty()) {
            return Optional.empty();
        }
        String fastest = Collections.min(
                steady.keySet(),
                Comparator.comparingDouble(
                        name -> Objects.requireNonNull(steady.get(name)).value()));
        Prediction reference = Objects.requireNonNull(steady.get(fastest));
        double time = ChurnFormulas.atOneServer(online, sample.value(Metric.mean(Quantity.RESPONSE, fastest)))
                - omitted(reference, fastest, mix);
        List<List<Object>> rows = new ArrayList<>();
        steady.forEach((name, prediction) -> {
            double moved = prediction.source().equals(ADDITIVE)
                    ? prediction.value() - reference.value() + time
                    : prediction.value() / reference.value() * time;
            rows.add(List.of(
                    name,
                    ChurnFormulas.total(online, moved + omitted(prediction, name, mix)),
                    sample.value(Metric.mean(Quantity.RESPONSE, name))));
        });
        return Optional.of(new Table(
                "fromFastest",
                "Mean responses by Eq. 11, from the measured time of the fastest class.",
                List.of(
                        new Table.Column("class", "class", Unit.TEXT),
                        new Table.Column("predicted", "predicted", Unit.SECONDS),
                        new Table.Column("measured", "measured", Unit.SECONDS)),
                rows));
    }

    private boolean bounded() {
        return swarm.capacity() <= (long) swarm.peers() * swarm.requests();
    }

    private List<Prediction> closed(ClassMix mix) {
        AdmissionConfig admissionConfig =
                new AdmissionConfig(OptionalInt.of(swarm.capacity() - swarm.slots()), Map.of());
        return new QueueScenario(
                        new QueueSpec(
                                swarm.slots(),
                                admissionConfig,
                                new Traffic.Closed(mix, swarm.capacity()),
                                swarm.policy()),
                        plan,
                        List.of())
                .predict();
    }

    /** One mean wait or response for each class that has any; the paper's own where there is a choice. */
    private static Map<String, Prediction> byClass(List<Prediction> closed, ClassMix mix) {
        Map<String, Prediction> steady = new LinkedHashMap<>();
        for (Prediction prediction : closed) {
            if (prediction.metric() instanceof Metric.Basic of
                    && of.statistic().equals(Statistic.MEAN)
                    && of.quantity().isTime()
                    && prediction.relation() == Relation.EQUAL
                    && prediction.value() > 0
                    && Double.isFinite(prediction.value())
                    && mix.names().contains(of.className())) {
                steady.merge(of.className(), prediction, (first, later) -> corollary(later) ? later : first);
            }
        }
        return steady;
    }

    private static boolean corollary(Prediction prediction) {
        return prediction.source().startsWith("corollary");
    }

    /** What a class's predicted figure lacks to be a response. */
    private static double omitted(Prediction prediction, String name, ClassMix mix) {
        return prediction.metric().equals(Metric.mean(Quantity.RESPONSE, name))
                ? 0
                : mix.service(mix.names().indexOf(name)).mean();
    }

    private List<Prediction> underChurn(List<Prediction> closed, ClassMix mix, Distribution online) {
        double ordinary = swarm.capacity() * mix.meanService() / swarm.slots();
        Map<String, Prediction> steady = byClass(closed, mix);
        double longest = steady.values().stream().mapToDouble(Prediction::value).reduce(ordinary, Math::max);
        double stretch = ChurnFormulas.total(online, longest) / longest - 1;
        String refilled = stretch <= plan.tolerance() / 2
                ? null
                : "it takes the time at a holder to be constant and unchanged by churn, but a holder that returns starts"
                        + " with a new queue";
        List<Prediction> found = new ArrayList<>();
        steady.forEach((name, prediction) -> {
            Metric response = Metric.mean(Quantity.RESPONSE, name);
            double service = omitted(prediction, name, mix);
            found.add(Prediction.of(
                            "eq-11",
                            Prediction.Kind.APPROXIMATION,
                            response,
                            ChurnFormulas.total(online, prediction.value() + service))
                    .unless(refilled)
                    .assuming(prediction)
                    .needing(prediction.fewestJobs()));
        });
        if (found.size() > 1) {
            Prediction first = found.get(0);
            Prediction last = found.get(found.size() - 1);
            found.add(Prediction.of(
                            "eq-11",
                            Prediction.Kind.APPROXIMATION,
                            new Metric.Ratio(first.metric(), last.metric()),
                            first.value() / last.value())
                    .assuming(first)
                    .assuming(last)
                    .needing(first.fewestJobs()));
        }
        boolean memoryless = mix.parts().stream()
                .allMatch(part ->
                        part.service() instanceof Exponential && part.service().equals(mix.service(0)));
        found.add(Prediction.of("little", Prediction.Kind.EXACT, Metric.mean(Quantity.RESPONSE, Metric.ALL), ordinary)
                .unless(
                        memoryless
                                ? null
                                : "it needs one exponential distribution, so that a cut transfer wastes nothing"));
        return found;
    }
}
