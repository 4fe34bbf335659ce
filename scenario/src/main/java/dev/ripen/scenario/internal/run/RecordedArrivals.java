package dev.ripen.scenario.internal.run;

import dev.ripen.analysis.internal.queue.TraceTraffic;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.parse.ReadOptionsParser;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.trace.TraceSummary;

/** Keeps a search from answering on a log whose arrivals are really starts. */
final class RecordedArrivals {
    private RecordedArrivals() {}

    static void require(ConfigNode root, Traffic traffic) {
        TraceTraffic replay = traffic.replay().orElse(null);
        if (replay != null && !ReadOptionsParser.flag(root.get("arrivals").typed(), "trust-arrivals")) {
            TraceSummary trace = replay.trace().summary();
            if (trace.fullPool() != null) {
                throw new InputException(trace.file() + ": " + trace.fullPool().warning()
                        + " To go on all the same, give " + Remedy.TRUST_ARRIVALS + ".");
            }
        }
    }
}
