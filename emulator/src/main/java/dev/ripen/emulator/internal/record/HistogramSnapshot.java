package dev.ripen.emulator.internal.record;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.HdrHistogram.Histogram;

/**
 * The values of one quantity over a stretch of a run, by their {@link LogLinearCounts}. It is immutable.
 *
 * @param unit the value that a histogram counts as 1
 * @param few the bucket of each value, if they are few
 * @param packed otherwise, the count of each bucket
 */
public record HistogramSnapshot(long count, double sum, double max, double unit, char[] few, byte[] packed) {
    static final int FEW = 8192;

    private static final char[] NOT_FEW = {};
    private static final byte[] NOT_PACKED = {};
    private static final long MAX_UNITS = 1L << 61;

    static HistogramSnapshot ofFew(double sum, double max, double unit, char[] buckets) {
        return new HistogramSnapshot(buckets.length, sum, max, unit, buckets, NOT_PACKED);
    }

    static HistogramSnapshot ofMany(long count, double sum, double max, double unit, byte[] packed) {
        return new HistogramSnapshot(count, sum, max, unit, NOT_FEW, packed);
    }

    /** The inverse of {@link #encoded}. */
    public static HistogramSnapshot decode(long count, double sum, double max, double unit, byte[] encoded) {
        return ofMany(
                count,
                sum,
                max,
                unit,
                LogLinearCounts.of(Histogram.decodeFromByteBuffer(ByteBuffer.wrap(encoded), 0), unit)
                        .drain());
    }

    /** The counts in HdrHistogram's own encoding, which is the form to store. */
    public byte[] encoded() {
        Histogram histogram = histogram(List.of(this));
        ByteBuffer buffer = ByteBuffer.allocate(histogram.getNeededByteBufferCapacity());
        return Arrays.copyOf(buffer.array(), histogram.encodeIntoByteBuffer(buffer));
    }

    static long units(double value, double unit) {
        return Math.min(MAX_UNITS, (long) (value / unit));
    }

    /** The values of all the parts together, counted in their common unit. */
    public static Histogram histogram(List<HistogramSnapshot> parts) {
        if (parts.stream().anyMatch(HistogramSnapshot::uncounted)) {
            throw new IllegalStateException("the run was asked to keep no histogram of this quantity");
        }
        return buckets(parts).toHistogram(parts.isEmpty() ? 1 : parts.get(0).unit);
    }

    /** A percentile of such a histogram, in the quantity's own terms. It is at most 0.1% low, and exact at the top. */
    public static double percentile(Histogram histogram, double percent, double unit, double max) {
        long value = histogram.getValueAtPercentile(percent);
        return histogram.valuesAreEquivalent(value, units(max, unit))
                ? max
                : (double) histogram.lowestEquivalentValue(value) * unit;
    }

    /** All the parts as one. There must be some. */
    static HistogramSnapshot total(List<HistogramSnapshot> parts) {
        return ofMany(
                parts.stream().mapToLong(HistogramSnapshot::count).sum(),
                parts.stream().mapToDouble(HistogramSnapshot::sum).sum(),
                parts.stream().mapToDouble(HistogramSnapshot::max).max().orElseThrow(),
                parts.get(0).unit,
                buckets(parts).drain());
    }

    HistogramSnapshot plus(HistogramSnapshot other) {
        if (count + other.count > FEW || uncounted() || other.uncounted()) {
            return total(List.of(this, other));
        }
        char[] both = Arrays.copyOf(few, few.length + other.few.length);
        System.arraycopy(other.few, 0, both, few.length, other.few.length);
        return ofFew(sum + other.sum, Math.max(max, other.max), unit, both);
    }

    private boolean uncounted() {
        return count > 0 && few.length == 0 && packed.length == 0;
    }

    private static LogLinearCounts buckets(List<HistogramSnapshot> parts) {
        LogLinearCounts buckets = new LogLinearCounts();
        for (HistogramSnapshot part : parts) {
            buckets.count(part.few, part.few.length);
            buckets.add(part.packed);
        }
        return buckets;
    }
}
