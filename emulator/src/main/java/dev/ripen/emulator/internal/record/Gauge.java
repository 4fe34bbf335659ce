package dev.ripen.emulator.internal.record;

import java.util.Arrays;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.PackedHistogram;
import org.jspecify.annotations.Nullable;

/** Records one quantity of one class. Values are buffered, so that the histogram is filled in tight, cached bursts. */
final class Gauge {
    static final int BUFFER = 1024;

    private final double unit;
    private final boolean packed;
    private double[] buffer = new double[4];
    private int buffered;
    private @Nullable Histogram histogram;
    private double sum;
    private double max;

    /** A {@code packed} histogram is slower but much smaller. */
    Gauge(double unit, boolean packed) {
        this.unit = unit;
        this.packed = packed;
    }

    void record(double value) {
        if (buffered == buffer.length) {
            makeRoom();
        }
        buffer[buffered++] = value;
    }

    /** Returns what was recorded, and starts afresh. */
    Readings take() {
        Readings readings;
        if (histogram == null || histogram.getTotalCount() == 0) {
            addUp();
            readings = Readings.ofFew(sum, max, unit, Arrays.copyOf(buffer, buffered));
        } else {
            flush(histogram);
            readings = Readings.ofMany(sum, max, unit, histogram);
            histogram.reset();
        }
        buffered = 0;
        sum = 0;
        max = 0;
        return readings;
    }

    private void makeRoom() {
        if (buffer.length < BUFFER) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
            return;
        }
        if (histogram == null) {
            histogram = packed ? new PackedHistogram(Readings.DIGITS) : new Histogram(Readings.DIGITS);
        }
        flush(histogram);
    }

    private void flush(Histogram into) {
        addUp();
        for (int i = 0; i < buffered; i++) {
            into.recordValue(Readings.units(buffer[i], unit));
        }
        buffered = 0;
    }

    private void addUp() {
        double part = 0;
        double top = max;
        for (int i = 0; i < buffered; i++) {
            part += buffer[i];
            top = buffer[i] > top ? buffer[i] : top;
        }
        sum += part;
        max = top;
    }
}
