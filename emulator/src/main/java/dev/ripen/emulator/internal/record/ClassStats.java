package dev.ripen.emulator.internal.record;

import java.util.List;

/**
 * What became of one class's jobs over a stretch of a run.
 *
 * @param work the sum of the completed jobs' service
 * @param weightedWait the sum of their service x wait
 */
public record ClassStats(
        long dropped,
        double work,
        double weightedWait,
        HistogramSnapshot waits,
        HistogramSnapshot responses,
        HistogramSnapshot slowdowns,
        long abandoned) {
    /** These figures, of whose dropped jobs so many had timed out. */
    public ClassStats withAbandoned(long count) {
        return new ClassStats(dropped, work, weightedWait, waits, responses, slowdowns, count);
    }

    public long completed() {
        return waits.count();
    }

    public HistogramSnapshot of(Quantity quantity) {
        return switch (quantity) {
            case WAIT -> waits;
            case RESPONSE -> responses;
            case SLOWDOWN, BOUNDED_SLOWDOWN -> slowdowns;
        };
    }

    /** All the parts as one, whose readings are histograms. There must be some. */
    public static ClassStats total(List<ClassStats> parts) {
        return new ClassStats(
                parts.stream().mapToLong(ClassStats::dropped).sum(),
                parts.stream().mapToDouble(ClassStats::work).sum(),
                parts.stream().mapToDouble(ClassStats::weightedWait).sum(),
                HistogramSnapshot.total(parts.stream().map(ClassStats::waits).toList()),
                HistogramSnapshot.total(
                        parts.stream().map(ClassStats::responses).toList()),
                HistogramSnapshot.total(
                        parts.stream().map(ClassStats::slowdowns).toList()),
                parts.stream().mapToLong(ClassStats::abandoned).sum());
    }

    ClassStats plus(ClassStats other) {
        return new ClassStats(
                dropped + other.dropped,
                work + other.work,
                weightedWait + other.weightedWait,
                waits.plus(other.waits),
                responses.plus(other.responses),
                slowdowns.plus(other.slowdowns),
                abandoned + other.abandoned);
    }
}
