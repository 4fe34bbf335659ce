package dev.ripen.emulator.internal.record;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A stretch of consecutive departures: the unit in which a warm-up is cut and batches are formed.
 *
 * @param classes by class index
 * @param groups by the name of each {@link JobGroup} that the run recorded
 */
public record Segment(List<ClassStats> classes, Map<String, ClassStats> groups, ControlSums control) {
    Segment plus(Segment next) {
        Map<String, ClassStats> both = new HashMap<>(groups);
        next.groups.forEach((name, tally) -> both.merge(name, tally, ClassStats::plus));
        return new Segment(
                IntStream.range(0, classes.size())
                        .mapToObj(classIndex -> classes.get(classIndex).plus(next.classes.get(classIndex)))
                        .toList(),
                both,
                control.plus(next.control));
    }
}
