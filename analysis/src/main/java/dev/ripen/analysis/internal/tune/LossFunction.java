package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * How far some figures are from a request, as a sum of squares of relative misses. The figures are those of the
 * request's metrics, followed by the mean wait of each class.
 *
 * <p>A figure that only just keeps a bound in the search breaks it on half of all fresh seeds, so a bound counts as
 * missed until it is kept with a margin. Where the targets leave a choice, weak terms prefer the answer that changes
 * the classes' mean waits least, and above all those of the classes that no target names.
 *
 * <p>On a trace whose later jobs miss, the margin is widened to 25%, 50% and 100% in turn. Where a margin cannot be
 * had, the search takes half of what there is.
 *
 * @param typicalWait the scale of a time whose target is 0
 * @param margins for each target, the relative room that its bound must leave
 * @param baseline the figures under the user's own policy
 * @param disturbance the weight of a change in an unnamed class's mean wait
 */
record LossFunction(
        TuningRequest request,
        List<String> classes,
        double typicalWait,
        double[] margins,
        double[] baseline,
        double disturbance) {
    /** Small enough to leave no visible miss of a target. */
    static final double WEAK_DISTURBANCE = 2e-3;

    private static final double NO_FIGURE = 20;
    private static final double MINIMIZE_WEIGHT = 2e-4;
    private static final double NAMED_CLASS_WEIGHT = 0.05;

    /** A bound has its margin once it is within this share of it. */
    private static final double MARGIN_PRECISION = 0.05;

    /** One square of the sum: {@code weight (miss + offset)}, cut off at 0 if it is {@code oneSided}. */
    record Term(int target, double weight, double offset, boolean oneSided) {
        double residual(double[] misses) {
            double value = weight * (misses[target] + offset);
            return oneSided ? Math.max(0, value) : value;
        }
    }

    List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < margins.length; i++) {
            boolean bound = request.targets().get(i).relation() != Relation.EQUAL;
            terms.add(new Term(i, 1, bound ? margins[i] : 0, bound));
        }
        for (int i = 0; i < classes.size() && request.minimize() == null; i++) {
            terms.add(new Term(
                    margins.length + i,
                    disturbance * (request.names(classes.get(i)) ? NAMED_CLASS_WEIGHT : 1),
                    0,
                    false));
        }
        return terms;
    }

    /**
     * The relative miss of each target, damped where it is large; for a bound it is negative on the right side. Then the
     * logarithm of the change in each class's mean wait.
     */
    double[] misses(double[] figures) {
        return IntStream.range(0, margins.length + classes.size())
                .mapToDouble(i -> {
                    if (i >= margins.length) {
                        int at = figures.length - classes.size() + i - margins.length;
                        double change = Math.log(figures[at] / baseline[at]);
                        return Double.isFinite(change) ? change : 0;
                    }
                    Target target = request.targets().get(i);
                    double miss = FastMath.asinh((figures[i] - target.value()) / scale(target));
                    if (!Double.isFinite(miss)) {
                        return NO_FIGURE;
                    }
                    return target.relation() == Relation.AT_LEAST ? -miss : miss;
                })
                .toArray();
    }

    double of(double[] figures) {
        double[] misses = misses(figures);
        double sum = terms().stream()
                .mapToDouble(term -> Math.pow(term.residual(misses), 2))
                .sum();
        Metric minimize = request.minimize();
        if (minimize == null) {
            return sum;
        }
        // Far from 0 this is a logarithm, so a gain of 1% counts the same at any size.
        double size = FastMath.asinh(figures[margins.length] / (unit(minimize) / 100));
        return sum + (Double.isFinite(size) ? MINIMIZE_WEIGHT * size : NO_FIGURE);
    }

    /** Whether every equation holds to within {@code precision}, and every bound has its margin. */
    boolean reached(double[] figures, double precision) {
        double[] misses = misses(figures);
        return IntStream.range(0, margins.length)
                .allMatch(i -> request.targets().get(i).relation() == Relation.EQUAL
                        ? Math.abs(misses[i]) <= precision
                        : misses[i] + margins[i] * (1 - MARGIN_PRECISION) <= 0);
    }

    /** This cost, with each margin that these figures lack cut to half of the room that they do leave. */
    LossFunction within(double[] figures) {
        double[] misses = misses(figures);
        return withMargins(IntStream.range(0, margins.length)
                .mapToDouble(i ->
                        -misses[i] >= margins[i] * (1 - MARGIN_PRECISION) ? margins[i] : Math.max(0, -misses[i] / 2))
                .toArray());
    }

    /** What a target's miss is relative to. */
    double scale(Target target) {
        return target.value() == 0 ? unit(target.metric()) : Math.abs(target.value());
    }

    LossFunction withMargins(double[] others) {
        return new LossFunction(request, classes, typicalWait, others, baseline, disturbance);
    }

    LossFunction withBaseline(double[] figures) {
        return new LossFunction(request, classes, typicalWait, margins, figures, disturbance);
    }

    LossFunction withDisturbance(double weight) {
        return new LossFunction(request, classes, typicalWait, margins, baseline, weight);
    }

    private double unit(Metric metric) {
        if (metric instanceof Metric.Loss || metric instanceof Metric.Answered) {
            return 0.01;
        }
        return metric.isTime() ? typicalWait : 1;
    }
}
