package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.trace.CpuUse;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A task as one scheduler event names it. A lower priority is more urgent: 100 to 139 are 120 + nice. */
record KernelTask(String command, int pid, int priority) {
    static final int USUAL_PRIORITY = 120;

    private static final List<String> CLASSES = List.of("priority", "nice", "command", "task", "none");

    /** Reads the user's choice of class, and refuses the options that mean nothing for a scheduler trace. */
    static Function<KernelTask, TraceBuilder.JobIdentity> who(TraceBuilder sink, String usual) {
        ReadOptions options = sink.options();
        if (options.units().general() != null
                || options.units().service() != null
                || options.units().timesProcessors()
                || !Set.of("class").containsAll(options.columns().keySet())) {
            throw sink.error("a scheduler trace has its own units and fields; leave out " + Remedy.UNIT + ", "
                    + Remedy.SERVICE + " and " + Remedy.COLUMNS);
        }
        if (options.selection().columns().findAny().isPresent()
                || !options.selection().classify().isEmpty()
                || options.units().arrival() != null
                || options.units().waiting() != null) {
            throw sink.error(
                    "a scheduler trace has no columns to choose by; rewrite it with ripen trace convert, and use these flags on that file");
        }
        String choice = ColumnResolver.key(options.columns().getOrDefault("class", usual));
        Function<KernelTask, String> name = switch (choice) {
            case "priority" -> task -> Integer.toString(task.priority);
            case "nice" -> task -> Integer.toString(task.nice());
            case "command" -> task -> task.command.isEmpty() ? TraceBuilder.DEFAULT_CLASS : task.command;
            case "task" -> task -> Integer.toString(task.pid);
            case "none" -> task -> TraceBuilder.DEFAULT_CLASS;
            default ->
                throw sink.error("a scheduler trace has no class '" + choice + "'; the choices are "
                        + String.join(", ", CLASSES));
        };
        sink.note("A job is one burst of a task, and its class is by " + choice + "; " + Remedy.CLASS
                + " chooses another.");
        return task -> {
            if (task.priority < USUAL_PRIORITY + task.nice()) {
                sink.note("Real-time tasks count as nice " + task.nice()
                        + " on one shared queue, and as SCHED_FIFO where each CPU has its own.");
            }
            return new TraceBuilder.JobIdentity(name.apply(task), task.label(), Integer.toString(task.pid));
        };
    }

    /** The nanoseconds of a decimal that counts units of 10^digits ns. */
    static long nanos(String decimal, int digits) {
        return new BigDecimal(decimal).movePointRight(digits).longValue();
    }

    String label() {
        return command + "-" + pid;
    }

    /** That of a burst which began on this CPU. */
    CpuUse use(int cpu) {
        return new CpuUse(Double.NaN, cpu, priority < 100 ? Math.min(99, Math.max(1, 99 - priority)) : 0);
    }

    int nice() {
        return TraceBuilder.nice(priority - USUAL_PRIORITY);
    }
}
