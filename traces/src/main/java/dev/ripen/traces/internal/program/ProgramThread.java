package dev.ripen.traces.internal.program;

import dev.ripen.policies.internal.dispatch.TaskAttributes;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One instance of a {@link TaskProgram}, and its place in that program. */
final class ProgramThread {
    final int index;
    final int classIndex;
    final String name;
    final TaskProgram program;

    /** The next expiry of each of its own timers. */
    final Map<String, Double> timers = new HashMap<>();

    /** The event on which it is blocked, until another thread lets it go. */
    TaskProgram.@Nullable Event blockedOn;

    /** The mutex that it must take before it goes on. */
    @Nullable
    String wants;

    private long round;
    private int phase;
    private long phaseRound;
    private int step;

    ProgramThread(int index, int classIndex, String name, TaskProgram program) {
        this.index = index;
        this.classIndex = classIndex;
        this.name = name;
        this.program = program;
    }

    boolean ended() {
        return program.loops() >= 0 && round >= program.loops();
    }

    /** Those of its next event. */
    TaskAttributes attributes() {
        return program.phases().get(phase).attributes();
    }

    /** Takes the next event. It must not have ended. */
    TaskProgram.Event next() {
        TaskProgram.Phase current = program.phases().get(phase);
        TaskProgram.Event event = current.events().get(step);
        step = (step + 1) % current.events().size();
        if (step == 0 && ++phaseRound == current.loops()) {
            phaseRound = 0;
            phase = (phase + 1) % program.phases().size();
            round += phase == 0 ? 1 : 0;
        }
        return event;
    }
}
