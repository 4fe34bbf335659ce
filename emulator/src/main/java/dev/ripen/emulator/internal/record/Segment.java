package dev.ripen.emulator.internal.record;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A stretch of consecutive departures: the unit in which a warm-up is cut and batches are formed.
 *
 * @param classes by class index
 */
public record Segment(List<ClassStats> classes) {
    Segment plus(Segment next) {
        return new Segment(IntStream.range(0, classes.size())
                .mapToObj(classIndex -> classes.get(classIndex).plus(next.classes.get(classIndex)))
                .toList());
    }
}
