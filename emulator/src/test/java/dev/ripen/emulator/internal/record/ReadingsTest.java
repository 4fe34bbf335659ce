package dev.ripen.emulator.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The oracle is an HdrHistogram that is given every value itself. */
class ReadingsTest {
    private static final double UNIT = 0x1p-20;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Gauge gauge = new Gauge(UNIT);
    private final Histogram oracle = new Histogram(3);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, Readings.FEW / 2, Readings.FEW, Readings.FEW + 1, 300_000})
    void stretchesOfAnyLengthAddUpToTheHistogramOfTheirValues(int length) {
        Readings first = stretch(length);
        Readings second = stretch(length);
        Readings third = stretch(7);

        assertThat(Readings.histogram(List.of(first.plus(second), third))).isEqualTo(oracle);
        Readings total = Readings.total(List.of(first, second, third));
        assertThat(Readings.histogram(List.of(total))).isEqualTo(oracle);
        Readings stored = Readings.decode(total.count(), total.sum(), total.max(), UNIT, total.encoded());
        assertThat(Readings.histogram(List.of(stored))).isEqualTo(oracle);
        assertThat(total.count()).isEqualTo(2L * length + 7);
    }

    @Test
    void countsMayPassTheRangeOfAnInt() {
        Readings readings = stretch(100);
        for (int doublings = 0; doublings < 40; doublings++) {
            readings = readings.plus(readings);
            oracle.add(oracle.copy());
        }

        assertThat(Readings.histogram(List.of(readings))).isEqualTo(oracle);
    }

    /** A third are zeros of either sign, and the rest spread from below the unit over 50 octaves. */
    private Readings stretch(int length) {
        for (int i = 0; i < length; i++) {
            double value = random.nextInt(3) == 0
                    ? 0.0 * random.nextInt(-1, 1)
                    : UNIT * Math.pow(2, random.nextDouble(-5, 45));
            gauge.record(new double[] {value}, 1);
            oracle.recordValue((long) (value / UNIT));
        }
        return gauge.take();
    }
}
