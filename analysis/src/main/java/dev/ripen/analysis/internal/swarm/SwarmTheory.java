package dev.ripen.analysis.internal.swarm;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.queue.Room;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.theory.Churn;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.swarm.Swarm;
import dev.ripen.traces.internal.law.Distribution;
import dev.ripen.traces.internal.law.Exponential;
import dev.ripen.traces.internal.synthetic.Mix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** A holder whose queue is always full is a closed system. Churn stretches that system's times by Eq. 11. */
record SwarmTheory(Swarm swarm, RunPlan plan) {
    /** Requests wander between files, so keeping every queue full takes more of them than there are places. */
    private static final double REQUESTS_PER_PLACE = 1.5;

    /** What theory says of holders that see this mix of classes. */
    List<Prediction> predict(Mix mix) {
        double requests = (double) swarm.peers() * swarm.requests();
        if (swarm.capacity() > requests) {
            return List.of();
        }
        String light = requests < REQUESTS_PER_PLACE * swarm.holders() * swarm.capacity()
                ? "there are too few requests to keep every holder's queue full"
                : null;
        Room room = new Room(OptionalInt.of(swarm.capacity() - swarm.slots()), Map.of());
        List<Prediction> closed = new QueueScenario(
                        swarm.slots(), room, new Traffic.Closed(mix, swarm.capacity()), swarm.policy(), plan, List.of())
                .predict();
        return swarm.online().map(online -> underChurn(closed, mix, online)).orElse(closed).stream()
                .map(prediction -> prediction.unless(light))
                .toList();
    }

    private List<Prediction> underChurn(List<Prediction> closed, Mix mix, Distribution online) {
        Map<String, Prediction> steady = new LinkedHashMap<>();
        for (Prediction prediction : closed) {
            if (prediction.metric() instanceof Metric.Of of
                    && of.statistic() == Statistic.MEAN
                    && of.quantity() != Quantity.SLOWDOWN
                    && prediction.relation() == Relation.EQUAL
                    && Double.isFinite(prediction.value())
                    && mix.names().contains(of.className())) {
                steady.putIfAbsent(of.className(), prediction);
            }
        }
        double ordinary = swarm.capacity() * mix.meanService() / swarm.slots();
        double stretch = Churn.total(online, ordinary) / ordinary - 1;
        String refilled = stretch <= plan.tolerance() / 2
                ? null
                : "it takes the time at a holder to be constant and unchanged by churn, but a holder that returns starts"
                        + " with a new queue";
        List<Prediction> found = new ArrayList<>();
        steady.forEach((name, prediction) -> {
            Metric response = Metric.mean(Quantity.RESPONSE, name);
            double service = prediction.metric().equals(response)
                    ? 0
                    : mix.service(mix.names().indexOf(name)).mean();
            found.add(Prediction.of(
                            "eq-11",
                            Prediction.Kind.APPROXIMATION,
                            response,
                            Churn.total(online, prediction.value() + service))
                    .unless(refilled)
                    .unless(prediction.objection())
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
                    .unless(first.objection())
                    .unless(last.objection())
                    .needing(first.fewestJobs()));
        }
        boolean memoryless = mix.parts().stream()
                .allMatch(part ->
                        part.service() instanceof Exponential && part.service().equals(mix.service(0)));
        found.add(Prediction.of("little", Prediction.Kind.EXACT, Metric.mean(Quantity.RESPONSE, Metric.ALL), ordinary)
                .unless(memoryless ? null : "it needs one exponential law, so that a cut transfer wastes nothing"));
        return found;
    }
}
