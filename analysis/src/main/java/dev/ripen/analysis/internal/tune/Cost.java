package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * How far some figures are from a request, as a sum of squares of relative misses.
 *
 * <p>A figure that only just keeps a bound in the search breaks it on half of all fresh seeds. So a bound counts as
 * missed until it is kept with a guard; and unless something is to be minimised, a weak term asks for more room still.
 *
 * @param typicalWait the scale of a time whose target is 0
 * @param guards for each target, the relative room that its bound must leave
 * @param comfort the further room that is welcome
 */
record Cost(Request request, double typicalWait, double[] guards, double comfort) {
    private static final double NO_FIGURE = 20;
    private static final double COMFORT_WEIGHT = 0.03;
    private static final double MINIMIZE_WEIGHT = 2e-4;

    /** One square of the sum: {@code weight (miss + offset)}, cut off at 0 if it is {@code oneSided}. */
    record Term(int target, double weight, double offset, boolean oneSided) {
        double residual(double[] misses) {
            double value = weight * (misses[target] + offset);
            return oneSided ? Math.max(0, value) : value;
        }
    }

    List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < guards.length; i++) {
            boolean bound = request.targets().get(i).relation() != Relation.EQUAL;
            terms.add(new Term(i, 1, bound ? guards[i] : 0, bound));
            if (bound && request.minimize() == null) {
                terms.add(new Term(i, COMFORT_WEIGHT, guards[i] + comfort, true));
            }
        }
        return terms;
    }

    /** The relative miss of each target, damped where it is large. For a bound it is negative on the right side. */
    double[] misses(double[] figures) {
        return IntStream.range(0, guards.length)
                .mapToDouble(i -> {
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
        double size = FastMath.asinh(figures[guards.length] / (unit(minimize) / 100));
        return sum + (Double.isFinite(size) ? MINIMIZE_WEIGHT * size : NO_FIGURE);
    }

    /** Whether every equation holds to within {@code precision}, and every bound has half the room that is welcome. */
    boolean reached(double[] figures, double precision) {
        double[] misses = misses(figures);
        double room = request.minimize() == null ? comfort / 2 : -precision;
        return IntStream.range(0, guards.length)
                .allMatch(i -> request.targets().get(i).relation() == Relation.EQUAL
                        ? Math.abs(misses[i]) <= precision
                        : misses[i] + guards[i] + room <= 0);
    }

    /** What a target's miss is relative to. */
    double scale(Target target) {
        return target.value() == 0 ? unit(target.metric()) : Math.abs(target.value());
    }

    Cost withGuards(double[] others) {
        return new Cost(request, typicalWait, others, comfort);
    }

    private double unit(Metric metric) {
        if (metric instanceof Metric.Loss) {
            return 0.01;
        }
        return metric.isTime() ? typicalWait : 1;
    }
}
