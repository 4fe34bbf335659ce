package dev.ripen.emulator.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The oracle is an HdrHistogram that is given every value itself. */
class HistogramSnapshotTest {
    private static final double UNIT = 0x1p-20;

    private final SplittableRandom random = new SplittableRandom(1);
    private final HistogramRecorder gauge = new HistogramRecorder(UNIT, true);
    private final Histogram oracle = new Histogram(3);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, HistogramSnapshot.FEW / 2, HistogramSnapshot.FEW, HistogramSnapshot.FEW + 1, 300_000})
    void stretchesOfAnyLengthAddUpToTheHistogramOfTheirValues(int length) {
        HistogramSnapshot first = stretch(length);
        HistogramSnapshot second = stretch(length);
        HistogramSnapshot third = stretch(7);

        assertThat(HistogramSnapshot.histogram(List.of(first.plus(second), third)))
                .isEqualTo(oracle);
        HistogramSnapshot total = HistogramSnapshot.total(List.of(first, second, third));
        assertThat(HistogramSnapshot.histogram(List.of(total))).isEqualTo(oracle);
        HistogramSnapshot stored =
                HistogramSnapshot.decode(total.count(), total.sum(), total.max(), UNIT, total.encoded());
        assertThat(HistogramSnapshot.histogram(List.of(stored))).isEqualTo(oracle);
        assertThat(total.count()).isEqualTo(2L * length + 7);
    }

    @Test
    void countsMayPassTheRangeOfAnInt() {
        HistogramSnapshot readings = stretch(100);
        for (int doublings = 0; doublings < 40; doublings++) {
            readings = readings.plus(readings);
            oracle.add(oracle.copy());
        }

        assertThat(HistogramSnapshot.histogram(List.of(readings))).isEqualTo(oracle);
    }

    /** A third are zeros of either sign, and the rest spread from below the unit over 50 octaves. */
    private HistogramSnapshot stretch(int length) {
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
