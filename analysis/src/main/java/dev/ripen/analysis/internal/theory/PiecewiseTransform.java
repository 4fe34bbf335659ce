package dev.ripen.analysis.internal.theory;

import dev.ripen.traces.internal.distribution.Distribution;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * The transform of a service time whose survival function is made of parabolas. 1 - B(z) is z times the integral of
 * exp(-z x) P(S > x), and each parabola's part is integrated exactly, however fast exp(-z x) turns (Filon's method).
 */
final class PiecewiseTransform implements ServiceTransform {
    static final int USUAL_PIECES = 100;

    /** A parabola may be off by this share of the mean service, as an area. Its own area is exact. */
    private static final double FIT = 1e-6;

    /** Far out in the tail, only this part of that is allowed. */
    private static final double FINEST = 1e-4;

    /** The pieces end where the rest of the tail is below this share of the mean, or at its inverse times the mean. */
    private static final double NEGLIGIBLE = 1e-15;

    /** Beyond this exponent, exp(-z x) adds nothing. */
    private static final double DECAYED = 37;

    /** Below this size of z times the width, the closed form loses digits and its series is used. */
    private static final double SMALL = 0.25;

    private static final int SERIES_TERMS = 11;

    private final List<Piece> pieces;

    /** P(S > from + u width) = a + b u + c u^2, for u from 0 to 1. */
    private static final class Piece {
        private final double from;
        private final double width;
        private final double a;
        private final double b;
        private final double c;
        private final double[] series = new double[SERIES_TERMS];

        Piece(double from, double to, double first, double average, double last) {
            this.from = from;
            width = to - from;
            a = first;
            c = 3 * (first + last) - 6 * average;
            b = last - first - c;
            double factor = 1;
            for (int k = 0; k < SERIES_TERMS; k++) {
                series[k] = factor * (a / (k + 1) + b / (k + 2) + c / (k + 3));
                factor /= -(k + 1);
            }
        }

        double misfit(Distribution service, double u) {
            return width * Math.abs(a + u * (b + u * c) - service.survival(from + u * width));
        }

        /** This piece's part of 1 - B(z), given exp(-z x) at its two ends. */
        Complex integral(Complex z, Complex atStart, Complex atEnd) {
            double x = z.getReal() * width;
            double y = z.getImaginary() * width;
            if (x * x + y * y < SMALL * SMALL) {
                double real = 0;
                double imaginary = 0;
                for (int k = SERIES_TERMS - 1; k >= 0; k--) {
                    double sum = real + series[k];
                    real = sum * x - imaginary * y;
                    imaginary = sum * y + imaginary * x;
                }
                return atStart.multiply(new Complex(real, imaginary));
            }
            Complex inverse = new Complex(x / (x * x + y * y), -y / (x * x + y * y));
            Complex bend = inverse.multiply(2 * c);
            return atStart.multiply(bend.add(b).multiply(inverse).add(a))
                    .subtract(
                            atEnd.multiply(bend.add(b + 2 * c).multiply(inverse).add(a + b + c)));
        }
    }

    private PiecewiseTransform(List<Piece> pieces) {
        this.pieces = pieces;
    }

    /** This one is exact. */
    static PiecewiseTransform ofUniform(double min, double max) {
        return new PiecewiseTransform(List.of(new Piece(0, min, 1, 1, 1), new Piece(min, max, 1, 0.5, 0)));
    }

    /** For a continuous distribution with no transform in closed form, such as a lognormal, Weibull or Pareto one. */
    static PiecewiseTransform fitting(Distribution service) {
        List<Piece> pieces = new ArrayList<>();
        double mean = service.mean();
        fit(service, 0, mean, pieces);
        for (double x = mean; x * service.survival(x) > NEGLIGIBLE * mean && x * NEGLIGIBLE < mean; x *= 2) {
            fit(service, x, 2 * x, pieces);
        }
        return new PiecewiseTransform(pieces);
    }

    private static void fit(Distribution service, double from, double to, List<Piece> pieces) {
        double average = (service.truncatedMoment(1, to) - service.truncatedMoment(1, from)) / (to - from);
        Piece piece = new Piece(from, to, service.survival(from), average, service.survival(to));
        double mean = service.mean();
        // Rare waits come from rare sizes, so the fit is finer where little of the mean is left.
        double left = Math.min(1, piece.a * Math.max(1, from / mean));
        double allowed = FIT * mean * Math.max(FINEST, Math.sqrt(left));
        if (Math.max(piece.misfit(service, 0.25), piece.misfit(service, 0.75)) > allowed) {
            fit(service, from, (from + to) / 2, pieces);
            fit(service, (from + to) / 2, to, pieces);
        } else {
            pieces.add(piece);
        }
    }

    @Override
    public Complex complement(Complex z) {
        Complex sum = Complex.ZERO;
        Complex atStart = Complex.ONE;
        for (Piece piece : pieces) {
            if (z.getReal() * piece.from > DECAYED) {
                break;
            }
            double end = piece.from + piece.width;
            double size = Math.exp(-z.getReal() * end);
            double angle = -z.getImaginary() * end;
            Complex atEnd = new Complex(size * Math.cos(angle), size * Math.sin(angle));
            sum = sum.add(piece.integral(z, atStart, atEnd));
            atStart = atEnd;
        }
        return sum;
    }
}
