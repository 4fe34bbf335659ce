package dev.ripen.analysis.internal.queue;

import dev.ripen.emulator.internal.run.Setup;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.trace.Trace;
import dev.ripen.traces.internal.trace.TraceSummary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The jobs of a trace, with the time between arrivals multiplied by {@code stretch}. Closing it closes the trace. */
public record Replay(Trace trace, double stretch) implements Traffic {
    /** The trace with its arrivals rescaled to offer each server this load. */
    public static Replay atLoad(Trace trace, double load, int servers) {
        TraceSummary summary = trace.summary();
        if (summary.span() == 0 || summary.totalService() == 0) {
            throw new InputException(summary.file() + ": its load cannot be set, as "
                    + (summary.span() == 0 ? "all its jobs arrive at once" : "its jobs need no service")
                    + "; leave the load out");
        }
        return new Replay(trace, summary.load(servers) / load);
    }

    @Override
    public List<String> classes() {
        return trace.summary().classNames();
    }

    @Override
    public Workload workload(long seed) {
        return trace.replay(stretch);
    }

    @Override
    public Setup.Scale scale(int servers, long jobs) {
        return Setup.Scale.of(trace.summary(), stretch, servers);
    }

    @Override
    public boolean finite() {
        return true;
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(trace.summary().notes());
        if (trace.ofTasks()) {
            notes.add(
                    reactive()
                            ? "Each burst follows the end of its task's last one by the recorded sleep."
                            : "Bursts arrive at fixed times, even if their task's last one has not ended.");
        }
        return notes;
    }

    @Override
    public boolean reactive() {
        return trace.reactive(stretch);
    }

    @Override
    public Optional<Shares> shares() {
        return trace.ofTasks() || trace.recorded().hasWaits()
                ? Optional.of(new Shares(classes(), trace.ofTasks(), trace.recorded()))
                : Optional.empty();
    }

    @Override
    public Map<String, Object> policyDefaults() {
        Map<String, Object> nice = new LinkedHashMap<>();
        List<String> classes = classes();
        for (int type = 0; type < classes.size(); type++) {
            nice.put(classes.get(type), (double) trace.recorded().nice(type));
        }
        // The entry named default covers the other classes, so zeros may go only if it is one of them.
        if (nice.getOrDefault("default", 0.0).equals(0.0)) {
            nice.values().removeIf(value -> value.equals(0.0));
        }
        return nice.isEmpty() ? Map.of() : Map.of("nice", nice);
    }

    @Override
    public void close() {
        trace.close();
    }
}
