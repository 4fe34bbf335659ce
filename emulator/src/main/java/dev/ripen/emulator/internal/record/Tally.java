package dev.ripen.emulator.internal.record;

import java.util.List;

/**
 * What became of one class's jobs over a stretch of a run.
 *
 * @param work the sum of the completed jobs' service
 * @param weightedWait the sum of their service x wait
 */
public record Tally(
        long dropped, double work, double weightedWait, Readings waits, Readings responses, Readings slowdowns) {
    public long completed() {
        return waits.count();
    }

    public Readings of(Quantity quantity) {
        return switch (quantity) {
            case WAIT -> waits;
            case RESPONSE -> responses;
            case SLOWDOWN -> slowdowns;
        };
    }

    /** All the parts as one, whose readings are histograms. There must be some. */
    public static Tally total(List<Tally> parts) {
        return new Tally(
                parts.stream().mapToLong(Tally::dropped).sum(),
                parts.stream().mapToDouble(Tally::work).sum(),
                parts.stream().mapToDouble(Tally::weightedWait).sum(),
                Readings.total(parts.stream().map(Tally::waits).toList()),
                Readings.total(parts.stream().map(Tally::responses).toList()),
                Readings.total(parts.stream().map(Tally::slowdowns).toList()));
    }

    Tally plus(Tally other) {
        return new Tally(
                dropped + other.dropped,
                work + other.work,
                weightedWait + other.weightedWait,
                waits.plus(other.waits),
                responses.plus(other.responses),
                slowdowns.plus(other.slowdowns));
    }
}
