package dev.ripen.analysis.internal.queue;

import dev.ripen.policies.internal.admission.Admission;
import dev.ripen.policies.internal.admission.ClassLimits;
import dev.ripen.policies.internal.admission.TailDrop;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * How many jobs a queue lets in.
 *
 * @param buffer the waiting places; empty for no limit
 * @param classLimits the most jobs of a class that may be present, by class index
 */
public record Room(OptionalInt buffer, Map<Integer, Integer> classLimits) {
    public static final Room UNLIMITED = new Room(OptionalInt.empty(), Map.of());

    /** The most jobs that may be present. */
    public int capacity(int servers) {
        return buffer.isPresent() ? servers + buffer.getAsInt() : Integer.MAX_VALUE;
    }

    /** A fresh rule for one run. */
    Admission admission(int servers, int classes) {
        Admission tail = new TailDrop(capacity(servers));
        if (classLimits.isEmpty()) {
            return tail;
        }
        return new ClassLimits(
                IntStream.range(0, classes)
                        .map(type -> classLimits.getOrDefault(type, Integer.MAX_VALUE))
                        .toArray(),
                tail);
    }
}
