package dev.ripen.emulator.internal.record;

import java.util.Arrays;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Records one quantity of one class. It keeps the first values of a segment as they are, and counts any more. */
final class Gauge {
    private static final int MOST_IN_BUCKETS = 1 << 30;

    private final double unit;
    private final Buckets buckets;
    private double[] few = new double[0];
    private @Nullable Histogram poured;
    private long count;
    private int inBuckets;
    private double sum;
    private double max;

    Gauge(double unit) {
        this.unit = unit;
        buckets = new Buckets(unit);
    }

    /** Records the first {@code n} of the values. */
    void record(double[] values, int n) {
        double part = 0;
        double top = max;
        for (int i = 0; i < n; i++) {
            part += values[i];
            top = values[i] > top ? values[i] : top;
        }
        sum += part;
        max = top;
        count += n;
        if (count <= Readings.FEW) {
            few = Arrays.copyOf(few, (int) count);
            System.arraycopy(values, 0, few, few.length - n, n);
            return;
        }
        buckets.add(values, n);
        inBuckets += n;
        if (inBuckets >= MOST_IN_BUCKETS) {
            pour();
        }
    }

    /** Returns what was recorded, and starts afresh. */
    Readings take() {
        Readings readings;
        if (count <= Readings.FEW) {
            readings = Readings.ofFew(sum, max, unit, few);
        } else {
            buckets.add(few, few.length);
            readings = Readings.ofMany(sum, max, unit, pour());
        }
        few = new double[0];
        poured = null;
        count = 0;
        sum = 0;
        max = 0;
        return readings;
    }

    private Histogram pour() {
        if (poured == null) {
            poured = new Histogram(Readings.DIGITS);
        }
        buckets.pourInto(poured);
        inBuckets = 0;
        return poured;
    }
}
