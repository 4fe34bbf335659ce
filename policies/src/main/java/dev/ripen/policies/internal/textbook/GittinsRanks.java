package dev.ripen.policies.internal.textbook;

import dev.ripen.policies.internal.support.SizeLaw;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The Gittins rank of one class by attained service: the least, over every further stretch of service, of the service
 * that a job is expected to use in it over its chance of finishing in it. The rank is held constant over steps of one
 * quantum, which grow to about a sixteenth of the attained service.
 */
final class GittinsRanks {
    private static final double STEPS_TO_DOUBLE = 16;
    private static final int MOST_STEPS = 2000;

    /** Beyond this share of the jobs the moments have too few digits left, so the last rank holds on. */
    private static final double RAREST = 1e-7;

    /** Ranks this close differ only by rounding. */
    private static final double SAME = 1e-5;

    private final double[] starts;
    private final double[] ranks;
    private final double slack;

    GittinsRanks(SizeLaw law, double quantum) {
        slack = 1e-7 * quantum;
        double[] edges = new double[MOST_STEPS + 1];
        int count = 1;
        for (double turns = 0; count < MOST_STEPS && law.survival(edges[count - 1] + slack) > RAREST; ) {
            turns += Math.max(1, Math.floor(turns / STEPS_TO_DOUBLE));
            edges[count++] = turns * quantum;
        }
        edges[count] = Double.POSITIVE_INFINITY;
        double[] left = Arrays.stream(edges, 0, count + 1)
                .map(age -> Double.isFinite(age) ? law.survival(age == 0 ? -1 : age + slack) : 0)
                .toArray();
        double[] used = Arrays.stream(edges, 0, count + 1)
                .map(age -> law.truncatedMean(age == 0 ? 0 : age + slack))
                .toArray();
        DoubleStream.Builder keptStarts = DoubleStream.builder();
        DoubleStream.Builder keptRanks = DoubleStream.builder();
        double last = Double.NaN;
        boolean rising = false;
        for (int step = 0; step < count; step++) {
            // A job that has outlived every known size ranks by its age.
            double rank = left[step] == 0 ? edges[step] : left[step] > RAREST ? least(step, left, used) : last;
            boolean level = Math.abs(rank - last) <= SAME * last;
            // A rank that levels off after a rise still rises, by less than rounding can show.
            rising = level ? rising : rank > last;
            if (!level || rising) {
                last = level ? Math.nextUp(last) : (float) rank;
                keptStarts.add(edges[step]);
                keptRanks.add(last);
            }
        }
        starts = keptStarts.build().toArray();
        ranks = keptRanks.build().toArray();
    }

    private static double least(int step, double[] left, double[] used) {
        double least = Double.POSITIVE_INFINITY;
        for (int until = step + 1; until < left.length; until++) {
            if (left[until] < left[step] * (1 - RAREST)) {
                least = Math.min(least, (used[until] - used[step]) / (left[step] - left[until]));
            }
        }
        return least;
    }

    double rank(double attained) {
        return ranks[step(attained)];
    }

    /** The attained service at which a job first ranks at {@code bar} or worse, in a later step; infinity for never. */
    double reaches(double bar, double attained) {
        for (int step = step(attained) + 1; step < ranks.length; step++) {
            if (ranks[step] >= bar) {
                return starts[step];
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private int step(double attained) {
        int found = Arrays.binarySearch(starts, attained * (1 + 1e-9) + slack);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }
}
