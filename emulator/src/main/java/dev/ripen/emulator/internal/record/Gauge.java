package dev.ripen.emulator.internal.record;

import java.util.Arrays;

/** Records one quantity of one class. It lists the bucket of each value, and counts the list whenever that is full. */
final class Gauge {
    private final double unit;
    private final int floor;
    private final Buckets buckets = new Buckets();
    private char[] list = new char[0];
    private int listed;
    private long count;
    private double sum;
    private double max;

    Gauge(double unit) {
        this.unit = unit;
        floor = Buckets.floor(unit);
    }

    /** Records the first {@code n} of the values, which must be no more than {@link Readings#FEW}. */
    void record(double[] values, int n) {
        if (listed + n > Readings.FEW) {
            countList();
        }
        if (listed + n > list.length) {
            list = Arrays.copyOf(list, Math.min(Readings.FEW, 2 * (listed + n)));
        }
        double part = 0;
        double top = max;
        for (int i = 0; i < n; i++) {
            part += values[i];
            top = values[i] > top ? values[i] : top;
            list[listed + i] = Buckets.bucket(values[i], floor);
        }
        listed += n;
        count += n;
        sum += part;
        max = top;
    }

    /** Returns what was recorded, and starts afresh. */
    Readings take() {
        Readings readings;
        if (count == listed) {
            readings = Readings.ofFew(sum, max, unit, Arrays.copyOf(list, listed));
        } else {
            countList();
            readings = Readings.ofMany(count, sum, max, unit, buckets.drain());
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
