package dev.ripen.analysis.internal.theory;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/**
 * Inverts a Laplace transform by Euler summation. A smooth function comes out to about eight digits. Near a kink, such
 * as constant service makes, the series is slow, so more of it is summed until it settles.
 *
 * <p>Source: Abate and Whitt, Numerical inversion of Laplace transforms of probability distributions (1995).
 */
final class EulerInversion {
    /** The error from sampling the transform is about exp(-A) times the function at three times the argument. */
    private static final double A = 18.4;

    private static final double[] BINOMIAL = {1, 11, 55, 165, 330, 462, 462, 330, 165, 55, 11, 1};
    private static final double BINOMIAL_SUM = 2048;
    private static final int FEWEST_TERMS = 15;
    private static final int MOST_TERMS = 1920;
    private static final double RELATIVE = 1e-6;
    private static final double ABSOLUTE = 1e-11;

    private EulerInversion() {}

    /** The value at {@code t}, above 0, of the continuous function between 0 and 1 that has this transform. */
    static double invert(UnaryOperator<Complex> transform, double t) {
        double[] sums = new double[MOST_TERMS + BINOMIAL.length];
        int known = 0;
        double estimate = Double.NaN;
        for (int terms = FEWEST_TERMS; terms <= MOST_TERMS; terms *= 2) {
            for (; known < terms + BINOMIAL.length; known++) {
                double term = transform
                        .apply(new Complex(A / (2 * t), Math.PI * known / t))
                        .getReal();
                sums[known] = known == 0 ? term / 2 : sums[known - 1] + (known % 2 == 0 ? term : -term);
            }
            double before = estimate;
            estimate = Math.exp(A / 2) / t * average(sums, terms);
            if (Double.isNaN(estimate) || Math.abs(estimate - before) <= ABSOLUTE + RELATIVE * Math.abs(estimate)) {
                break;
            }
        }
        return estimate;
    }

    private static double average(double[] sums, int from) {
        double total = 0;
        for (int j = 0; j < BINOMIAL.length; j++) {
            total += BINOMIAL[j] * sums[from + j];
        }
        return total / BINOMIAL_SUM;
    }
}
