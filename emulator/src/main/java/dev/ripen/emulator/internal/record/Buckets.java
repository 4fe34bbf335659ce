package dev.ripen.emulator.internal.record;

import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * Counts values by the leading bits of their doubles, which is several times cheaper than recording each in a
 * histogram. With a unit that is a power of two, each of these buckets lies within one of HdrHistogram's, so pouring
 * them into one gives what recording the values would have.
 */
final class Buckets {
    /** Ten bits of the fraction are three significant digits. */
    private static final int PAGE_BITS = 10;

    private static final int DROPPED_BITS = 52 - PAGE_BITS;
    private static final int PAGE = 1 << PAGE_BITS;
    private static final int OCTAVES = 64;

    private final double unit;

    /** The leading bits of half a unit. Everything below that shares the first bucket, and counts as zero. */
    private final int floor;

    private final int[] @Nullable [] pages = new int[OCTAVES][];

    Buckets(double unit) {
        this.unit = unit;
        floor = leadingBits(unit / 2);
    }

    /** Counts some values, none of them negative. A bucket holds up to 2^31 of them. */
    void add(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            int above = leadingBits(values[i]) - floor;
            int bucket = Math.min(above & ~(above >> 31), OCTAVES * PAGE - 1);
            int[] page = pages[bucket >> PAGE_BITS];
            if (page == null) {
                page = new int[PAGE];
                pages[bucket >> PAGE_BITS] = page;
            }
            page[bucket & (PAGE - 1)]++;
        }
    }

    /** Moves every count into a histogram. */
    void pourInto(Histogram histogram) {
        // From the top, so that the histogram grows only once.
        for (int octave = OCTAVES - 1; octave >= 0; octave--) {
            int[] page = pages[octave];
            for (int i = PAGE - 1; page != null && i >= 0; i--) {
                if (page[i] > 0) {
                    double value = Double.longBitsToDouble((long) (floor + octave * PAGE + i) << DROPPED_BITS);
                    histogram.recordValueWithCount(Readings.units(value, unit), page[i]);
                    page[i] = 0;
                }
            }
        }
    }

    private static int leadingBits(double value) {
        return (int) (Double.doubleToRawLongBits(value) << 1 >>> (DROPPED_BITS + 1));
    }
}
