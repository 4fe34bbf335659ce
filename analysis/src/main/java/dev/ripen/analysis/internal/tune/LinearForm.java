package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A figure that is a linear function of the classes' mean waits: {@code weights . waits + constant}.
 */
record LinearForm(double[] weights, double constant) {
    /** The form of a mean wait or response, or of a difference of two, where no job is dropped. Others have none. */
    static Optional<LinearForm> of(Metric metric, ClassMix mix) {
        if (metric instanceof Metric.Difference difference) {
            return of(difference.left(), mix)
                    .flatMap(left -> of(difference.right(), mix).map(right -> left.minus(1, right)));
        }
        if (!(metric instanceof Metric.Basic of) || !of.statistic().equals(Statistic.MEAN) || !of.isTime()) {
            return Optional.empty();
        }
        int own = mix.names().indexOf(of.className());
        double[] weights = IntStream.range(0, mix.size())
                .mapToDouble(classIndex -> own < 0 ? mix.share(classIndex) : classIndex == own ? 1 : 0)
                .toArray();
        double service = own < 0 ? mix.meanService() : mix.service(own).mean();
        return Optional.of(new LinearForm(weights, of.quantity() == Quantity.RESPONSE ? service : 0));
    }

    /** A form with the sign of the metric less the value. A ratio has one too. */
    static Optional<LinearForm> excess(Metric metric, double value, ClassMix mix) {
        if (metric instanceof Metric.Ratio ratio) {
            return of(ratio.left(), mix).flatMap(top -> of(ratio.right(), mix).map(bottom -> top.minus(value, bottom)));
        }
        return of(metric, mix).map(form -> new LinearForm(form.weights, form.constant - value));
    }

    /** The metric under these mean waits; NaN if they do not decide it. */
    static double value(Metric metric, ClassMix mix, double[] waits) {
        if (metric instanceof Metric.Ratio ratio) {
            return value(ratio.left(), mix, waits) / value(ratio.right(), mix, waits);
        }
        return of(metric, mix)
                .map(form -> form.constant + MathArrays.linearCombination(form.weights, waits))
                .orElse(Double.NaN);
    }

    private LinearForm minus(double times, LinearForm other) {
        return new LinearForm(
                MathArrays.ebeSubtract(weights, MathArrays.scale(times, other.weights)),
                constant - times * other.constant);
    }
}
