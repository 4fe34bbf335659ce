package dev.ripen.emulator.internal.record;

import java.util.Arrays;

/** Records one quantity of one class. It lists the bucket of each value, and counts the list whenever that is full. */
final class HistogramRecorder {
    private final double unit;
    private final int floor;
    private final boolean counted;
    private final LogLinearCounts buckets = new LogLinearCounts();
    private char[] list = new char[0];
    private int listed;
    private long count;
    private double sum;
    private double max;

    /** Unless {@code counted}, it keeps only the number of values, their sum and their maximum. */
    HistogramRecorder(double unit, boolean counted) {
        this.counted = counted;
        this.unit = unit;
        floor = LogLinearCounts.floor(unit);
    }

    /** Records the first {@code n} of the values, which must be no more than {@link HistogramSnapshot#FEW}. */
    void record(double[] values, int n) {
        if (listed + n > HistogramSnapshot.FEW) {
            countList();
        }
        if (listed + n > list.length) {
            list = Arrays.copyOf(list, Math.min(HistogramSnapshot.FEW, 2 * (listed + n)));
        }
        double part = 0;
        double top = max;
        for (int i = 0; i < n; i++) {
            part += values[i];
            top = values[i] > top ? values[i] : top;
            if (counted) {
                list[listed + i] = LogLinearCounts.bucket(values[i], floor);
            }
        }
        listed += counted ? n : 0;
        count += n;
        sum += part;
        max = top;
    }

    /** Returns what was recorded, and starts afresh. */
    HistogramSnapshot take() {
        HistogramSnapshot readings;
        if (count == listed) {
            readings = HistogramSnapshot.ofFew(sum, max, unit, Arrays.copyOf(list, listed));
        } else {
            countList();
            readings = HistogramSnapshot.ofMany(count, sum, max, unit, buckets.drain());
        }
        listed = 0;
        count = 0;
        sum = 0;
        max = 0;
        return readings;
    }

    private void countList() {
        buckets.count(list, listed);
        listed = 0;
    }
}
