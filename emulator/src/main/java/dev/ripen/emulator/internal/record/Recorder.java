package dev.ripen.emulator.internal.record;

import dev.ripen.traces.internal.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns departures into {@link Measurements}. It keeps at most 64 segments: when they are full, neighbours merge and
 * the next ones are twice as long. One thread calls at a time.
 *
 * <p>A segment holds consecutive departures, as sums and the counts of HdrHistogram's buckets for each class and
 * quantity. The warm-up, the batches and the intervals of percentiles are all computed from segments afterwards.
 */
public final class Recorder {
    private static final int MAX_SEGMENTS = 64;

    /** Cells hold a multiple of this many departures, as MSER-5 asks. */
    private static final int GRAIN = 5;

    private final List<String> classes;
    private final ClassRecorder[] byClass;
    private final Predicate<Measurements> enough;
    private final DoublingSeries<Segment> segments = new DoublingSeries<>(MAX_SEGMENTS, Segment::plus);
    private final DoublingSeries<MicroBatch> cells =
            new DoublingSeries<>(MAX_SEGMENTS * Measurements.CELLS_PER_SEGMENT, MicroBatch::plus);
    private final long firstCellSize;
    private long cellSize;
    private long inCell;
    private long droppedInCell;
    private double waitedInCell;
    private double latest;
    private boolean satisfied;
    private final List<Supplier<Map<String, ClassStats>>> groups = new ArrayList<>();
    private @Nullable ControlRecorder control;
    private @Nullable Measurements departures;

    /**
     * Starts a record.
     *
     * @param resolution the shortest time that histograms need to tell from zero
     * @param expected about how many departures there will be; more or fewer do no harm
     * @param enough asked after each segment whether the run may stop
     * @param histograms the quantities whose values are counted, and not only summed
     */
    public Recorder(
            List<String> classes,
            double resolution,
            long expected,
            Predicate<Measurements> enough,
            Set<Quantity> histograms) {
        this.classes = List.copyOf(classes);
        this.enough = enough;
        // A power of two, so that whole and dyadic times keep their exact values.
        double timeUnit = Math.scalb(1.0, Math.getExponent(resolution));
        byClass = new ClassRecorder[classes.size()];
        Arrays.setAll(byClass, classIndex -> new ClassRecorder(timeUnit, histograms));
        cellSize = GRAIN
                * (1 + (Math.max(1, expected) - 1) / (GRAIN * Measurements.CELLS_PER_SEGMENT * (MAX_SEGMENTS / 2L)));
        firstCellSize = cellSize;
    }

    public void completed(int classIndex, double service, double wait, double time) {
        byClass[classIndex].completed(service, wait);
        waitedInCell += wait;
        departed(time);
    }

    public void dropped(int classIndex, boolean abandoned, double time) {
        byClass[classIndex].dropped(abandoned);
        droppedInCell++;
        departed(time);
    }

    /** How many more departures must come before the stopping rule can be asked again. */
    public long untilEndOfCell() {
        return cellSize - inCell;
    }

    /** Adds these groups' figures to every segment. They must hear of a departure before this recorder does. */
    public void include(GroupRecorder more) {
        groups.add(more::take);
    }
    /** The same for the requests of clients. */
    public void include(RequestRecorder requests) {
        groups.add(requests::take);
    }

    /** Adds a control to every segment. The run must take its jobs from the workload that is returned. */
    public Workload controlling(Workload open, ControlVariate variate) {
        control = new ControlRecorder(open, variate);
        return control;
    }

    /** Whether the stopping rule has been met. */
    public boolean satisfied() {
        return satisfied;
    }

    /** No more jobs will leave. It may be called again, and comes before any listener hears of an unfinished job. */
    public Measurements endDepartures() {
        if (departures == null) {
            // These last, short parts do not go through the series, where they could merge with full ones.
            List<MicroBatch> allCells = new ArrayList<>(cells.items());
            List<Segment> allSegments = new ArrayList<>(segments.items());
            if (inCell > 0) {
                allCells.add(takeCell());
            }
            if (allCells.size() > allSegments.size() * Measurements.CELLS_PER_SEGMENT) {
                allSegments.add(takeSegment());
            }
            departures = new Measurements(classes, List.copyOf(allSegments), List.copyOf(allCells), List.of());
        }
        return departures;
    }

    /** A job is still present at the end, and has waited so long. */
    public void unfinished(int classIndex, double service, double wait) {
        byClass[classIndex].completed(service, wait);
    }

    /** Ends the record. */
    public Measurements finish() {
        Measurements left = endDepartures();
        return new Measurements(classes, left.segments(), left.cells(), List.of(takeSegment()));
    }

    private void departed(double time) {
        latest = time;
        if (control != null) {
            control.departed();
        }
        if (++inCell == cellSize) {
            endOfCell();
        }
    }

    private void endOfCell() {
        cells.add(takeCell());
        if (cells.size() % Measurements.CELLS_PER_SEGMENT == 0) {
            segments.add(takeSegment());
            cellSize = firstCellSize * cells.span();
            satisfied = satisfied || enough.test(new Measurements(classes, segments.items(), cells.items(), List.of()));
        }
    }

    private MicroBatch takeCell() {
        MicroBatch cell = new MicroBatch(latest, inCell - droppedInCell, droppedInCell, waitedInCell);
        inCell = 0;
        droppedInCell = 0;
        waitedInCell = 0;
        return cell;
    }

    private Segment takeSegment() {
        return new Segment(
                Arrays.stream(byClass).map(ClassRecorder::take).toList(),
                groups.stream()
                        .flatMap(source -> source.get().entrySet().stream())
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
                control == null ? ControlSums.NONE : control.take());
    }
}
