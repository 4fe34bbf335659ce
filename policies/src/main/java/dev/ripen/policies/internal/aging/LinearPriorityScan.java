package dev.ripen.policies.internal.aging;

import dev.ripen.policies.internal.support.FloatTolerance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A quick scan for curves that are each one rising straight line.
 *
 * <p>Which lane leads is as good as random, so a branch on it would be mispredicted half of the time. Instead each
 * priority, lifted to be positive, is read as a long whose last bits are the class, and masks keep the top two.
 */
final class LinearPriorityScan {
    private final double[] slope;
    private final double[] lift;
    private final long classBits;

    /** A clear lead is more than the first of these, plus the second for each second on the clock. */
    private final double margin;

    private final double marginPerSecond;

    private LinearPriorityScan(PriorityFunctions curves) {
        double lowest = Arrays.stream(curves.a()).max().orElseThrow();
        slope = curves.b();
        lift = Arrays.stream(curves.a()).map(a -> lowest - a).toArray();
        classBits = 2L * Integer.highestOneBit(slope.length) - 1;
        double steepest = Arrays.stream(slope).max().orElseThrow();
        double largestOffset =
                2 * Arrays.stream(curves.a()).map(Math::abs).max().orElseThrow();
        margin = Double.MIN_NORMAL + FloatTolerance.slack(largestOffset) * (double) (classBits + 2);
        marginPerSecond = FloatTolerance.slack(steepest) * (double) (classBits + 2);
    }

    /** Null unless the curves are such lines. */
    static @Nullable LinearPriorityScan of(PriorityFunctions curves) {
        boolean straight = curves.r() == 1
                && Arrays.stream(curves.b()).allMatch(b -> b > 0)
                && Arrays.stream(curves.cap()).allMatch(Double::isInfinite);
        return straight ? new LinearPriorityScan(curves) : null;
    }

    /** The class whose oldest job leads by more than any rounding error, or -1. An empty class's oldest is infinite. */
    int clearLeader(double[] oldest, double now) {
        long first = 0;
        long second = 0;
        for (int classIndex = 0; classIndex < oldest.length; classIndex++) {
            long key = (Double.doubleToRawLongBits(slope[classIndex] * (now - oldest[classIndex]) + lift[classIndex])
                            & ~classBits)
                    | classIndex;
            long gain = positivePart(key - first);
            second += positivePart(key - gain - second);
            first += gain;
        }
        double lead = Double.longBitsToDouble(first) - Double.longBitsToDouble(second);
        return lead > margin + marginPerSecond * Math.abs(now) ? (int) (first & classBits) : -1;
    }

    private static long positivePart(long value) {
        return value & ~(value >> 63);
    }
}
