package dev.ripen.analysis.internal.theory;

import dev.ripen.analysis.internal.metric.SizeRange;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Ranges of job sizes, and averages over them. A formula must be averaged over a range, as its midpoint is biased. */
public final class SizeBins {
    /** The shares of jobs above the edges of the usual ranges. */
    private static final double[] TAILS = {0.5, 0.2, 0.05, 0.01};

    private static final double NEVER = 1e-14;

    private SizeBins() {}

    /** One class of a mix, alone. */
    public static ClassMix only(ClassMix mix, int classIndex) {
        return new ClassMix(List.of(mix.parts().get(classIndex)));
    }

    /** Up to five ranges that cover all sizes, with edges of two digits. Each holds some jobs. */
    public static List<SizeRange> ranges(ClassMix mix) {
        List<SizeRange> ranges = new ArrayList<>();
        double from = Double.NEGATIVE_INFINITY;
        for (double tail : TAILS) {
            double edge = new BigDecimal(above(mix, tail), new MathContext(2)).doubleValue();
            SizeRange range = new SizeRange(from, edge);
            if (edge > 0
                    && share(mix, range) > 1e-3
                    && share(mix, new SizeRange(edge, Double.POSITIVE_INFINITY)) > 1e-3) {
                ranges.add(range);
                from = edge;
            }
        }
        ranges.add(new SizeRange(from, Double.POSITIVE_INFINITY));
        return ranges;
    }

    /** The share of the jobs that lie in a range. */
    public static double share(ClassMix mix, SizeRange range) {
        return mix.average(distribution -> (range.from() < 0 ? 1 : distribution.survival(range.from()))
                - (Double.isInfinite(range.to()) ? 0 : distribution.survival(range.to())));
    }

    /** The mean of a function of size over the jobs in a range. */
    public static double average(ClassMix mix, SizeRange range, DoubleUnaryOperator figure) {
        return mix.average(distribution -> distribution.expect(figure, range.from(), range.to())) / share(mix, range);
    }

    /** The largest job of a distribution; infinite if it has none. An unbounded distribution still has a tail beyond its rarest jobs. */
    public static double largest(Distribution distribution) {
        double size = above(new ClassMix(List.of(new ClassMix.Part("", 1, distribution))), NEVER);
        return distribution.expect(x -> 1, size * 1.001, Double.POSITIVE_INFINITY) > 0
                ? Double.POSITIVE_INFINITY
                : size;
    }

    /** The least size that at most this share of the jobs exceed. */
    public static double above(ClassMix mix, double tail) {
        long low = -1;
        long high = Double.doubleToLongBits(1e100);
        while (high - low > 1) {
            long middle = low + (high - low) / 2;
            if (mix.average(distribution -> distribution.survival(Double.longBitsToDouble(middle))) > tail) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Double.longBitsToDouble(high);
    }
}
