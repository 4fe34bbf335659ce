package dev.ripen.analysis.internal.stats;

import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.emulator.internal.record.HistogramSnapshot;
import java.util.List;
import org.HdrHistogram.Histogram;

/** The percentiles of one quantity. A figure of no jobs is NaN. One thread calls at a time. */
public final class Percentiles {
    private final Histogram histogram;
    private final double unit;
    private final double max;

    public Percentiles(List<HistogramSnapshot> parts) {
        histogram = HistogramSnapshot.histogram(parts);
        unit = parts.isEmpty() ? 1 : parts.get(0).unit();
        max = parts.stream().mapToDouble(HistogramSnapshot::max).max().orElse(0);
    }

    public long count() {
        return histogram.getTotalCount();
    }

    public double percentile(double percent) {
        return count() == 0 ? Double.NaN : HistogramSnapshot.percentile(histogram, percent, unit, max);
    }

    /** A percentile, the maximum, or the share within a limit. */
    public double of(Statistic statistic) {
        if (statistic.kind() == Statistic.Kind.WITHIN) {
            long limit = (long) Math.min(statistic.parameter() / unit, (double) histogram.getMaxValue());
            return (double) histogram.getCountBetweenValues(0, limit) / (double) count();
        }
        return percentile(statistic.equals(Statistic.MAX) ? 100 : statistic.percent());
    }

    /** The statistic without some of the parts. It is NaN for the maximum, whose error cannot be had in that way. */
    double without(List<HistogramSnapshot> parts, Statistic statistic) {
        if (statistic.equals(Statistic.MAX)) {
            return Double.NaN;
        }
        Histogram left = HistogramSnapshot.histogram(parts);
        histogram.subtract(left);
        double value = of(statistic);
        histogram.add(left);
        return value;
    }
}
