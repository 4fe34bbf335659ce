package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.analysis.internal.theory.ServiceCurve;
import dev.ripen.analysis.internal.theory.SizeBins;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.TokenBucket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Schmitt's bounds for one server under fixed priority. They hold for any arrivals, for each class that keeps to a token
 * bucket as all those at or above its level do.
 */
record NetworkCalculusBounds(ClassMix mix, Map<Integer, TokenBucket> buckets, double[] level, boolean preemptive) {
    /** The bounds of a scenario whose policy keeps fixed levels, as FCFS does too. */
    static Optional<NetworkCalculusBounds> of(QueueSpec scenario) {
        if (scenario.servers() > 1 || scenario.admissionConfig().buckets().isEmpty()) {
            return Optional.empty();
        }
        Discipline discipline = scenario.traits().discipline();
        boolean preemptive = discipline instanceof Discipline.Aging aging && aging.preemptive();
        return scenario.traffic()
                .open()
                .flatMap(open -> discipline
                        .fixedLevels(open.mix().size())
                        .map(level -> new NetworkCalculusBounds(
                                open.mix(), scenario.admissionConfig().buckets(), level, preemptive)));
    }

    List<Prediction> predictions() {
        List<Prediction> delays = new ArrayList<>();
        List<Prediction> backlogs = new ArrayList<>();
        for (int classIndex : bounded()) {
            String name = mix.names().get(classIndex);
            ServiceCurve curve = curve(classIndex);
            Metric longest = new Metric.Basic(Quantity.RESPONSE, Statistic.MAX, name);
            delays.add(Prediction.bound("worst-delay", longest, Relation.AT_MOST, curve.delay(bucket(classIndex))));
            if (!preemptive) {
                Metric backlog = Metric.Detail.of(DetailKind.BACKLOG, name);
                backlogs.add(Prediction.bound(
                        "worst-backlog", backlog, Relation.AT_MOST, curve.backlog(bucket(classIndex))));
            }
        }
        return Stream.concat(delays.stream(), backlogs.stream())
                .map(p -> p.unless(
                        Double.isFinite(p.value())
                                ? null
                                : "a lower class has no largest job, so it can block for any time"))
                .toList();
    }

    Table curves() {
        return new Table(
                "serviceCurves",
                "Service curves: after its latency, a class is sure of this share of the server",
                List.of(
                        new Table.Column("class", "class", Unit.TEXT),
                        new Table.Column("rate", "share", Unit.SHARE),
                        new Table.Column("latency", "latency", Unit.SECONDS)),
                bounded().stream()
                        .map(classIndex -> List.<Object>of(
                                mix.names().get(classIndex),
                                curve(classIndex).rate(),
                                curve(classIndex).latency()))
                        .toList());
    }

    private List<Integer> bounded() {
        return classes(classIndex -> {
            List<Integer> notLower = classes(other -> level[other] >= level[classIndex]);
            return buckets.keySet().containsAll(notLower)
                    && notLower.stream()
                                    .mapToDouble(other -> bucket(other).rate())
                                    .sum()
                            <= 1 + FloatTolerance.slack(1);
        });
    }

    /** Other classes of the same level count as higher, which is safe. */
    private ServiceCurve curve(int classIndex) {
        double blocking = classes(other -> !preemptive && level[other] < level[classIndex]).stream()
                .mapToDouble(other -> Math.min(
                        SizeBins.largest(mix.service(other)),
                        buckets.containsKey(other) ? bucket(other).burst() : Double.POSITIVE_INFINITY))
                .max()
                .orElse(0);
        return ServiceCurve.after(
                classes(other -> other != classIndex && level[other] >= level[classIndex]).stream()
                        .map(this::bucket)
                        .toList(),
                blocking);
    }

    private TokenBucket bucket(int classIndex) {
        return Objects.requireNonNull(buckets.get(classIndex));
    }

    private List<Integer> classes(IntPredicate chosen) {
        return IntStream.range(0, mix.size()).filter(chosen).boxed().toList();
    }
}
