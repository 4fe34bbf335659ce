package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.experiment.Notice;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.trace.RecordedStats;
import dev.ripen.traces.internal.trace.Trace;
import dev.ripen.traces.internal.trace.TraceSummary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The jobs of a trace, with the time between arrivals multiplied by {@code stretch}. Closing it closes the trace. */
public record TraceTraffic(Trace trace, double stretch) implements Traffic {
    /** A difference in mean wait of less than this share of the mean service is not worth a warning. */
    private static final double NEGLIGIBLE = 0.01;

    /** The trace with its arrivals rescaled to offer each server this load. */
    public static TraceTraffic atLoad(Trace trace, double load, int servers) {
        TraceSummary summary = trace.summary();
        if (summary.span() == 0 || summary.totalService() == 0) {
            throw new InputException(summary.file() + ": its load cannot be set, as "
                    + (summary.span() == 0 ? "all its jobs arrive at once" : "its jobs need no service")
                    + "; leave the load out");
        }
        return new TraceTraffic(trace, summary.load(servers) / load);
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
    public RunConfig.WorkloadEstimate scale(int servers, long jobs) {
        return RunConfig.WorkloadEstimate.of(trace.summary(), stretch, servers);
    }

    @Override
    public Optional<TraceTraffic> replay() {
        return Optional.of(this);
    }

    @Override
    public Optional<Traffic> scaled(double factor) {
        return Optional.of(new TraceTraffic(trace, stretch / factor));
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
    public List<Notice> warnings(QueueSpec queue, BatchMeans measured) {
        RecordedStats recorded = trace.recorded();
        List<Notice> warnings = new ArrayList<>(Notice.warnings(omissions(queue)));
        double replayed = measured.value(Metric.mean(Quantity.WAIT, Metric.ALL));
        double gap = Math.abs(replayed - recorded.meanWait());
        if (stretch == 1 && gap > Math.min(replayed, recorded.meanWait()) && gap > NEGLIGIBLE * queue.meanService()) {
            warnings.add(
                    ignoredWidths(trace).isPresent() ? 1 : 0,
                    new Notice(
                            Notice.Code.FAR_FROM_RECORDED,
                            Notice.Level.WARNING,
                            "This replay is far from the recorded system: its mean wait is "
                                    + Durations.format(replayed) + ", and the trace recorded "
                                    + Durations.format(recorded.meanWait()) + "."));
        }

        return warnings;
    }

    /** The warning for a trace that has wide jobs, but was not read for a cluster. It comes before any other. */
    public static Optional<String> ignoredWidths(Trace trace) {
        return trace.recorded().wideJobs() == 0 || trace.summary().cluster() != null
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "Widths are ignored without " + Remedy.BACKFILL
                                + ": %,d of the %,d jobs used several processors, but each takes one server here. Add "
                                + Remedy.BACKFILL + " easy to replay a cluster.",
                        trace.recorded().wideJobs(),
                        trace.summary().jobs()));
    }

    /** The reader's warnings, and what a replay in this queue leaves out of the trace. */
    public List<String> omissions(QueueSpec queue) {
        int servers = queue.servers();
        RecordedStats recorded = trace.recorded();
        List<String> omissions = new ArrayList<>(trace.summary().warnings());
        ignoredWidths(trace).ifPresent(warning -> omissions.add(0, warning));
        if (recorded.cpus() > 1 && !queue.topology().placement().ofCpus()) {
            omissions.add("The trace was recorded on " + recorded.cpus()
                    + " CPUs, each with a run queue of its own. Here one queue feeds "
                    + (servers == 1 ? "one server" : servers + " servers")
                    + (servers == recorded.cpus()
                            ? "."
                            : "; " + Remedy.SERVERS + " " + recorded.cpus() + " comes nearer.")
                    + " With " + Remedy.PLACEMENT + " recorded or linux, each CPU has its own.");
        }
        return omissions;
    }

    @Override
    public boolean reactive() {
        return trace.reactive(stretch);
    }

    @Override
    public Optional<CpuShareCollector> shares() {
        return trace.ofTasks() || trace.recorded().hasWaits()
                ? Optional.of(new CpuShareCollector(classes(), trace.ofTasks(), trace.recorded()))
                : Optional.empty();
    }

    @Override
    public Map<String, Object> policyDefaults() {
        Map<String, Object> nice = new LinkedHashMap<>();
        List<String> classes = classes();
        for (int classIndex = 0; classIndex < classes.size(); classIndex++) {
            nice.put(classes.get(classIndex), (double) trace.recorded().nice(classIndex));
        }
        // The entry named default covers the other classes, so zeros may go only if it is one of them.
        if (nice.getOrDefault("default", 0.0).equals(0.0)) {
            nice.values().removeIf(value -> value.equals(0.0));
        }
        Map<String, Object> defaults = new LinkedHashMap<>();
        if (!nice.isEmpty()) {
            defaults.put("nice", nice);
        }
        if (trace.start() > 0) {
            defaults.put("first-arrival", trace.start());
        }
        return defaults;
    }

    @Override
    public void close() {
        trace.close();
    }
}
