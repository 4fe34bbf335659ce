package dev.ripen.analysis.internal.tune;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * Moves the continuous coefficients onto the targets by Levenberg and Marquardt's method, and no further than it must.
 * It needs few trials, so they may be long; the slopes can come from a cheaper model. One thread uses it, once.
 */
final class LeastSquaresFit {
    /** Wide enough for a difference to stand out from the roughness of a simulated percentile. */
    private static final double STEP = 0.1;

    /** The weight of a weak pull towards the start, which decides where the targets leave a choice. */
    private static final double PULL = 1e-5;

    private static final double FIRST_REACH = 0.5;

    private final Objective values;
    private final Objective slopes;
    private final double[] start;
    private final double precision;
    private final int[] free;
    private final List<LossFunction.Term> terms;
    private Objective.Evaluation best;

    private LeastSquaresFit(Objective values, Objective slopes, double[] start, double precision) {
        this.values = values;
        this.slopes = slopes;
        this.start = start;
        this.precision = precision;
        free = values.space().dimensions(false);
        terms = values.cost().terms();
        best = values.at(start);
    }

    /** The best point of at most so many trials. It stops once the targets are reached to within {@code precision}. */
    static Objective.Evaluation from(double[] start, Objective values, Objective slopes, int trials, double precision) {
        return new LeastSquaresFit(values, slopes, start, precision).run(trials);
    }

    private Objective.Evaluation run(int trials) {
        if (free.length == 0 || reached()) {
            return best;
        }
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(FIRST_REACH)
                    .withCostRelativeTolerance(1e-3)
                    .optimize(new LeastSquaresBuilder()
                            .start(new double[free.length])
                            .target(new double[terms.size() + free.length])
                            .model(this::linearise)
                            .checker((iteration, previous, current) -> reached())
                            .maxEvaluations(trials)
                            .maxIterations(trials)
                            .build());
            return best;
        } catch (MathIllegalStateException outOfTrials) {
            return best;
        }
    }

    private boolean reached() {
        return values.cost().reached(best.figures(), precision);
    }

    private Pair<RealVector, RealMatrix> linearise(RealVector shift) {
        Objective.Evaluation evaluation = values.at(Objective.moved(start, free, shift.toArray()));
        best = best.or(evaluation);
        double[] misses = values.cost().misses(evaluation.figures());
        double[] steps = Arrays.stream(free)
                .mapToDouble(i -> evaluation.point()[i] > 0 ? -STEP : STEP)
                .toArray();
        List<double[]> nearby = slopes
                .at(IntStream.rangeClosed(0, free.length)
                        .mapToObj(j -> j == free.length
                                ? evaluation.point()
                                : Objective.moved(evaluation.point(), new int[] {free[j]}, steps[j]))
                        .toList())
                .stream()
                .map(near -> values.cost().misses(near.figures()))
                .toList();
        RealVector residuals = new ArrayRealVector(terms.stream()
                        .mapToDouble(term -> term.residual(misses))
                        .toArray())
                .append(shift.mapMultiply(PULL));
        RealMatrix jacobian = new Array2DRowRealMatrix(residuals.getDimension(), free.length);
        for (int j = 0; j < free.length; j++) {
            for (int row = 0; row < terms.size(); row++) {
                LossFunction.Term term = terms.get(row);
                double change = nearby.get(j)[term.target()] - nearby.get(free.length)[term.target()];
                jacobian.setEntry(
                        row,
                        j,
                        term.oneSided() && residuals.getEntry(row) == 0 ? 0 : term.weight() * change / steps[j]);
            }
            jacobian.setEntry(terms.size() + j, j, PULL);
        }
        return new Pair<>(residuals, jacobian);
    }
}
