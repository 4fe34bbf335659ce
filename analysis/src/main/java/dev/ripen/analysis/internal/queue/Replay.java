package dev.ripen.analysis.internal.queue;

import dev.ripen.emulator.internal.run.Setup;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.trace.Trace;
import dev.ripen.traces.internal.trace.TraceSummary;
import java.util.List;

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
        return trace.summary().notes();
    }

    @Override
    public void close() {
        trace.close();
    }
}
