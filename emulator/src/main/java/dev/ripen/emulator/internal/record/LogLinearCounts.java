package dev.ripen.emulator.internal.record;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;
import org.jspecify.annotations.Nullable;

/**
 * Counts values by the leading bits of their doubles, which is many times cheaper than recording each in a histogram,
 * and than encoding one. With a unit that is a power of two, each of these buckets lies within one of HdrHistogram's,
 * so {@link #toHistogram} gives what recording the values would have. One thread calls at a time.
 *
 * <p>For each octave in use, the packed form holds the octave's number, the number of bytes that its largest count
 * needs, and then that many planes of 1024 bytes, lowest first.
 */
final class LogLinearCounts {
    /** Ten bits of the fraction are three significant digits. */
    private static final int PAGE_BITS = 10;

    private static final int DIGITS = 3;
    private static final int DROPPED_BITS = 52 - PAGE_BITS;
    private static final int PAGE = 1 << PAGE_BITS;
    private static final int OCTAVES = 64;

    private final long[] @Nullable [] pages = new long[OCTAVES][];

    /** The leading bits of half a unit. Everything below that shares the first bucket, and counts as zero. */
    static int floor(double unit) {
        return leadingBits(unit / 2);
    }

    /** The bucket of a value that is not negative. */
    static char bucket(double value, int floor) {
        return (char) Math.max(0, Math.min(leadingBits(value) - floor, OCTAVES * PAGE - 1));
    }

    /** The inverse of {@link #toHistogram}. */
    static LogLinearCounts of(Histogram histogram, double unit) {
        LogLinearCounts buckets = new LogLinearCounts();
        for (HistogramIterationValue found : histogram.recordedValues()) {
            char bucket =
                    bucket((double) histogram.lowestEquivalentValue(found.getValueIteratedTo()) * unit, floor(unit));
            buckets.page(bucket >> PAGE_BITS)[bucket & (PAGE - 1)] += found.getCountAtValueIteratedTo();
        }
        return buckets;
    }

    /** Counts one value in each of the first {@code n} buckets listed. */
    void count(char[] listed, int n) {
        for (int i = 0; i < n; i++) {
            page(listed[i] >> PAGE_BITS)[listed[i] & (PAGE - 1)]++;
        }
    }

    /** Adds the counts that {@link #drain} gave. */
    void add(byte[] packed) {
        ByteBuffer in = ByteBuffer.wrap(packed);
        while (in.hasRemaining()) {
            long[] page = page(in.get());
            int planes = in.get();
            for (int shift = 0; shift < Byte.SIZE * planes; shift += Byte.SIZE) {
                for (int i = 0; i < PAGE; i++) {
                    page[i] += Byte.toUnsignedLong(in.get()) << shift;
                }
            }
        }
    }

    /** Takes every count out, in the packed form. */
    byte[] drain() {
        int[] planes = Arrays.stream(pages).mapToInt(LogLinearCounts::planes).toArray();
        ByteBuffer out = ByteBuffer.allocate(
                Arrays.stream(planes).map(n -> n == 0 ? 0 : 2 + n * PAGE).sum());
        for (int octave = 0; octave < OCTAVES; octave++) {
            if (planes[octave] > 0) {
                long[] page = page(octave);
                out.put((byte) octave).put((byte) planes[octave]);
                for (int shift = 0; shift < Byte.SIZE * planes[octave]; shift += Byte.SIZE) {
                    for (long count : page) {
                        out.put((byte) (count >> shift));
                    }
                }
                Arrays.fill(page, 0);
            }
        }
        return out.array();
    }

    /** The counts in a histogram whose 1 is {@code unit}. */
    Histogram toHistogram(double unit) {
        Histogram histogram = new Histogram(DIGITS);
        int floor = floor(unit);
        // From the top, so that the histogram grows only once.
        for (int octave = OCTAVES - 1; octave >= 0; octave--) {
            long[] page = pages[octave];
            for (int i = PAGE - 1; page != null && i >= 0; i--) {
                if (page[i] > 0) {
                    double value = Double.longBitsToDouble((long) (floor + octave * PAGE + i) << DROPPED_BITS);
                    histogram.recordValueWithCount(HistogramSnapshot.units(value, unit), page[i]);
                }
            }
        }
        return histogram;
    }

    private long[] page(int octave) {
        long[] page = pages[octave];
        if (page == null) {
            page = new long[PAGE];
            pages[octave] = page;
        }
        return page;
    }

    /** The number of bytes in a page's largest count. */
    private static int planes(long @Nullable [] page) {
        long bits = 0;
        for (int i = 0; page != null && i < PAGE; i++) {
            bits |= page[i];
        }
        return Long.BYTES - Long.numberOfLeadingZeros(bits) / Byte.SIZE;
    }

    private static int leadingBits(double value) {
        return (int) (Double.doubleToRawLongBits(value) >> DROPPED_BITS);
    }
}
