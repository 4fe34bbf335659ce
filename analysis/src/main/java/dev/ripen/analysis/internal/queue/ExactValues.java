package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The exact value of a metric, worked out from those predictions that are exact and that apply. */
public final class ExactValues {
    private final Map<Metric, Double> predicted = new HashMap<>();
    private final @Nullable ClassMix mix;

    private final @Nullable ExactTails tails;

    ExactValues(List<Prediction> theory, Traffic traffic, @Nullable ExactTails tails) {
        this.tails = tails;
        theory.stream()
                .filter(p ->
                        p.kind() == Prediction.Kind.EXACT && p.unmetAssumption() == null && Double.isFinite(p.value()))
                .forEach(p -> predicted.putIfAbsent(p.metric(), p.value()));
        mix = traffic.poisson()
                .map(Traffic.Poisson::mix)
                .or(() -> traffic.closed().map(Traffic.Closed::mix))
                .orElse(null);
    }

    /** NaN where theory has none. */
    public double of(Metric metric) {
        if (metric.grouped().findAny().isPresent()) {
            return Double.NaN;
        }
        Double known = predicted.get(metric);
        if (known != null) {
            return known;
        }
        if (metric instanceof Metric.Ratio ratio) {
            return of(ratio.left()) / of(ratio.right());
        }
        if (metric instanceof Metric.Difference difference) {
            return of(difference.left()) - of(difference.right());
        }
        if (mix == null || !(metric instanceof Metric.Basic of) || of.quantity() == Quantity.SLOWDOWN) {
            return Double.NaN;
        }
        if (of.statistic().equals(Statistic.MEAN)) {
            return mean(mix, of.quantity(), mix.names().indexOf(of.className()));
        }
        return tails == null ? Double.NaN : tails.value(metric);
    }

    /** The mean of one class, or of all if its index is negative, from its mean wait or its mean response. */
    private double mean(ClassMix classes, Quantity quantity, int classIndex) {
        if (classIndex < 0) {
            boolean lossless = predicted.keySet().stream().noneMatch(Metric.Loss.class::isInstance);
            return !lossless
                    ? Double.NaN
                    : IntStream.range(0, classes.size())
                            .mapToDouble(i -> classes.share(i) * mean(classes, quantity, i))
                            .sum();
        }
        String name = classes.names().get(classIndex);
        double service = classes.service(classIndex).mean();
        double wait = predicted.getOrDefault(
                Metric.mean(Quantity.WAIT, name),
                predicted.getOrDefault(Metric.mean(Quantity.RESPONSE, name), Double.NaN) - service);
        return quantity == Quantity.WAIT ? wait : wait + service;
    }
}
