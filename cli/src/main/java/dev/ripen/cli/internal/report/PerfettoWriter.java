package dev.ripen.cli.internal.report;

import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.emulator.internal.run.Timeline;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.scenario.internal.run.ObservedRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Timelines in the trace-event JSON format that Perfetto reads: a process for each run, and a thread for each worker. */
public final class PerfettoWriter {
    private static final double NANOS_PER_MICRO = 1e3;

    private PerfettoWriter() {}

    public static Json of(List<ObservedRun> runs) {
        List<Json> events = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            int process = i + 1;
            Result result = runs.get(i).result();
            List<Timeline.Slice> slices = runs.get(i).timeline().slices();
            events.add(name("process_name", process, 0, Formats.policy(result.policy())));
            slices.stream()
                    .map(Timeline.Slice::server)
                    .distinct()
                    .forEach(server -> events.add(name("thread_name", process, server + 1, "worker " + server)));
            slices.forEach(slice -> events.add(
                    event("X", result.sample().classes().get(slice.classIndex()), process, slice.server() + 1)
                            .put("ts", nanos(slice.start()) / NANOS_PER_MICRO)
                            .put("dur", (nanos(slice.end()) - nanos(slice.start())) / NANOS_PER_MICRO)
                            .put("args", Map.of("job", slice.job() + 1))));
            slices.stream()
                    .filter(slice -> slice.from() >= 0)
                    .forEach(slice -> events.add(event("i", "migration", process, slice.server() + 1)
                            .put("s", "t")
                            .put("ts", nanos(slice.start()) / NANOS_PER_MICRO)
                            .put("args", Map.of("from", slice.from()))));
        }
        return new Json().put("traceEvents", events).put("displayTimeUnit", "ms");
    }

    /** Perfetto rounds a start and a length separately, so the ends are rounded first, lest slices overlap. */
    private static double nanos(double seconds) {
        return Math.rint(seconds * 1e9);
    }

    private static Json name(String what, int process, int thread, String name) {
        return event("M", what, process, thread).put("args", Map.of("name", name));
    }

    private static Json event(String phase, String name, int process, int thread) {
        return new Json().put("name", name).put("ph", phase).put("pid", process).put("tid", thread);
    }
}
