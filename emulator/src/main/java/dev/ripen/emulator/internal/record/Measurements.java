package dev.ripen.emulator.internal.record;

import java.util.List;

/**
 * Everything measured in a run, in order of departure. It is immutable.
 *
 * @param cells {@link #CELLS_PER_SEGMENT} for each segment; only the last of either may be short
 * @param unfinished the jobs that were present at the end, each with the wait that it had had by then; none before the end
 */
public record Measurements(
        List<String> classes, List<Segment> segments, List<MicroBatch> cells, List<Segment> unfinished) {
    public static final int CELLS_PER_SEGMENT = 32;

    public long completed() {
        return cells.stream().mapToLong(MicroBatch::completed).sum();
    }

    public long dropped() {
        return cells.stream().mapToLong(MicroBatch::dropped).sum();
    }

    /** The dropped jobs that had timed out. */
    public long abandoned() {
        return segments.stream()
                .flatMap(segment -> segment.classes().stream())
                .mapToLong(ClassStats::abandoned)
                .sum();
    }
}
