package dev.ripen.emulator.internal.record;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.HdrHistogram.Histogram;

/**
 * The values of one quantity over a stretch of a run. It is immutable. A few values are kept as they are, and many as
 * an encoded histogram.
 *
 * @param unit the value that a histogram counts as 1
 */
public record Readings(long count, double sum, double max, double unit, double[] few, byte[] encoded) {
    static final int DIGITS = 3;
    static final int FEW = 1024;
    private static final double[] NO_VALUES = {};
    private static final byte[] NO_BYTES = {};
    private static final long MAX_UNITS = 1L << 61;

    static Readings ofFew(double sum, double max, double unit, double[] values) {
        return new Readings(values.length, sum, max, unit, values, NO_BYTES);
    }

    static Readings ofMany(double sum, double max, double unit, Histogram histogram) {
        ByteBuffer buffer = ByteBuffer.allocate(histogram.getNeededByteBufferCapacity());
        byte[] encoded = Arrays.copyOf(buffer.array(), histogram.encodeIntoByteBuffer(buffer));
        return new Readings(histogram.getTotalCount(), sum, max, unit, NO_VALUES, encoded);
    }

    static long units(double value, double unit) {
        return Math.min(MAX_UNITS, (long) (value / unit));
    }

    /** The values of all the parts together, counted in their common unit. */
    public static Histogram histogram(List<Readings> parts) {
        Histogram total = new Histogram(DIGITS);
        for (Readings part : parts) {
            for (double value : part.few) {
                total.recordValue(units(value, part.unit));
            }
            if (part.encoded.length > 0) {
                total.add(Histogram.decodeFromByteBuffer(ByteBuffer.wrap(part.encoded), 0));
            }
        }
        return total;
    }

    /** A percentile of such a histogram, in the quantity's own terms. It is at most 0.1% low, and exact at the top. */
    public static double percentile(Histogram histogram, double percent, double unit, double max) {
        long value = histogram.getValueAtPercentile(percent);
        return histogram.valuesAreEquivalent(value, units(max, unit))
                ? max
                : (double) histogram.lowestEquivalentValue(value) * unit;
    }

    /** All the parts as one, always as a histogram. There must be some. */
    static Readings total(List<Readings> parts) {
        return ofMany(
                parts.stream().mapToDouble(Readings::sum).sum(),
                parts.stream().mapToDouble(Readings::max).max().orElseThrow(),
                parts.get(0).unit,
                histogram(parts));
    }

    Readings plus(Readings other) {
        if (count + other.count > FEW) {
            return ofMany(sum + other.sum, Math.max(max, other.max), unit, histogram(List.of(this, other)));
        }
        double[] both = Arrays.copyOf(few, few.length + other.few.length);
        System.arraycopy(other.few, 0, both, few.length, other.few.length);
        return ofFew(sum + other.sum, Math.max(max, other.max), unit, both);
    }
}
