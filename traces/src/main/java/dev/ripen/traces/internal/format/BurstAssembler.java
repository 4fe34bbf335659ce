package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.WaitCauses;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * Joins scheduler events into bursts. A burst runs from a wake-up, or failing that a switch-in, to a switch-out that
 * leaves the task unable to run. Times are nanoseconds.
 */
final class BurstAssembler {
    /** The CPU of an event that names none. */
    static final int NO_CPU = -1;

    private static final long NEVER = -1;
    private static final double NANOS = 1e9;

    private static final class State {
        KernelTask task;
        long arrival = NEVER;
        long onSince = NEVER;
        long left = NEVER;
        long ran;
        long lastEnd = NEVER;
        boolean waitKnown;
        int firstCpu;
        boolean preempted;

        State(KernelTask task) {
            this.task = task;
        }
    }

    private final Map<Integer, State> tasks = new LinkedHashMap<>();
    private final Map<Integer, State> onCpu = new HashMap<>();
    private final TraceBuilder sink;
    private final Function<KernelTask, TraceBuilder.JobIdentity> who;
    private final WaitCauses causes = new WaitCauses();
    private boolean switches;
    private boolean wakeUps;

    BurstAssembler(TraceBuilder sink) {
        this.sink = sink;
        who = KernelTask.who(sink, "priority");
    }

    /** A wake-up. One that names a task which is awake already changes nothing. */
    void wake(long time, KernelTask task) {
        wakeUps = true;
        if (task.pid() != 0) {
            open(state(task), time, true);
        }
    }

    void leave(long time, int cpu, KernelTask task, boolean runnable) {
        switches = true;
        if (cpu != NO_CPU) {
            sink.cpu(cpu);
            causes.held(cpu, WaitCauses.IDLE, time);
        }
        State state = task.pid() == 0 ? null : state(task);
        State expected = onCpu.remove(cpu);
        if (expected != null && expected != state) {
            lose(expected);
        }
        if (state == null) {
            return;
        }
        if (state.onSince == NEVER) {
            sink.skip("running since before its first event");
        } else if (time < state.onSince) {
            throw new MalformedRowException(
                    "task " + task.pid() + " leaves its CPU before it got it; sort the events by time");
        } else {
            state.ran += time - state.onSince;
            state.left = time;
            state.onSince = NEVER;
        }
        state.task = task;
        state.preempted = runnable;
        if (runnable) {
            open(state, time, wakeUps);
        } else {
            close(state);
        }
    }

    void enter(long time, int cpu, KernelTask task) {
        if (task.pid() == 0) {
            return;
        }
        State state = state(task);
        if (state.onSince != NEVER) {
            onCpu.values().remove(state);
            lose(state);
        }
        boolean first = state.left == NEVER;
        long since = first ? state.arrival : state.left;
        if (since != NEVER && since <= time && (state.waitKnown || !first)) {
            causes.waited(task.pid(), task.label(), cpu, since, time, first && !state.preempted);
        }
        open(state, time, false);
        state.firstCpu = first ? cpu : state.firstCpu;
        state.onSince = time;
        if (cpu != NO_CPU) {
            causes.held(cpu, task.label(), time);
            onCpu.put(cpu, state);
        }
    }

    /** Events are missing on a CPU, so nothing is joined across this point. */
    void gap(int cpu) {
        sink.note("The recorder lost events, so some bursts are missing or cut short.");
        State state = onCpu.remove(cpu);
        if (state != null) {
            lose(state);
        }
    }

    /** Ends the bursts that are open with the trace. */
    void finish() {
        if (!switches) {
            throw sink.error(
                    "it has no sched_switch events; record them, as with trace-cmd record -e sched or perf sched record");
        }
        if (!wakeUps) {
            sink.note("The trace has no wake-ups, so a burst arrives when it first ran, and its real wait is unknown.");
        }
        sink.causes(causes);
        for (State state : tasks.values()) {
            if (sink.full()) {
                return;
            }
            if (state.arrival != NEVER && state.left == NEVER) {
                sink.skip("no run ended within the trace");
            }
            try {
                close(state);
            } catch (MalformedRowException fault) {
                throw sink.error(String.valueOf(fault.getMessage()));
            }
        }
    }

    private State state(KernelTask task) {
        State state = tasks.computeIfAbsent(task.pid(), pid -> new State(task));
        if (tasks.size() > TraceBuilder.MAX_TASKS) {
            throw sink.tooManyTasks();
        }
        return state;
    }

    private void lose(State state) {
        sink.skip("run whose end is missing");
        state.onSince = NEVER;
        close(state);
    }

    private static void open(State state, long time, boolean waitKnown) {
        if (state.arrival == NEVER) {
            state.arrival = Math.max(time, state.lastEnd);
            state.waitKnown = waitKnown;
        }
    }

    private void close(State state) {
        long arrival = state.arrival;
        long left = state.left;
        long ran = state.ran;
        state.arrival = NEVER;
        state.left = NEVER;
        state.ran = 0;
        if (left != NEVER && !sink.full()) {
            sink.use(state.task.use(state.firstCpu));
            sink.burst(
                    Timestamp.ofNanos(arrival),
                    (double) ran / NANOS,
                    who.apply(state.task),
                    state.waitKnown ? (double) (left - arrival - ran) / NANOS : Double.NaN,
                    state.lastEnd == NEVER ? Double.NaN : (double) (arrival - state.lastEnd) / NANOS,
                    state.task.nice());
            state.lastEnd = left;
        }
    }
}
