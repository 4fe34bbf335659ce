package dev.ripen.traces.internal.program;

import dev.ripen.policies.internal.dispatch.TaskAttributes;
import java.util.List;
import java.util.stream.Stream;

/**
 * One entry of an rt-app file's tasks: some threads that each run the same phases. Times are seconds.
 *
 * @param place its file and line
 * @param loops how often the phases are run; -1 for ever
 * @param slice the slice that it asks the fair scheduler for; 0 if it leaves that open
 */
public record TaskProgram(
        String name,
        String place,
        int instances,
        double delay,
        long loops,
        int nice,
        double slice,
        List<Phase> phases) {
    /** Some events that are run so many times, or with -1 for ever. */
    public record Phase(long loops, TaskAttributes attributes, List<Event> events) {}

    /**
     * One step.
     *
     * @param resource the name of its timer, mutex, condition or barrier
     * @param mutex that of a wait
     * @param absolute whether a timer keeps its grid after a miss
     */
    public record Event(Kind kind, double time, String resource, String mutex, boolean absolute) {}

    /** The events. A key names the first whose name it starts with. */
    public enum Kind {
        RUNTIME,
        RUN,
        SLEEP,
        TIMER,
        SUSPEND,
        RESUME,
        LOCK,
        UNLOCK,
        WAIT,
        SIGNAL,
        BROAD,
        SYNC,
        BARRIER,
        YIELD
    }

    public Stream<Event> events() {
        return phases.stream().flatMap(phase -> phase.events.stream());
    }

    boolean endless() {
        return loops < 0 || phases.stream().anyMatch(phase -> phase.loops < 0);
    }
}
