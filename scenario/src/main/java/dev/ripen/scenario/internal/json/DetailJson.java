package dev.ripen.scenario.internal.json;

import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.stats.Percentiles;
import dev.ripen.emulator.internal.audit.Audit;
import dev.ripen.emulator.internal.audit.Violation;
import dev.ripen.emulator.internal.record.MicroBatch;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.Timeline;
import dev.ripen.scenario.internal.run.ObservedRun;
import dev.ripen.scenario.internal.run.RecordedComparison;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The curves behind a run's charts. They are saved with the run, so that its report can be drawn again. */
public final class DetailJson {
    /** The slices that a result keeps. A timeline file may hold more. */
    private static final int MAX_SLICES = 1000;

    private static final int POINTS_PER_DECADE = 6;
    private static final int MAX_DECADES = 6;

    private DetailJson() {}

    /** The document of some runs. */
    public static Json document(List<ObservedRun> runs, @Nullable RecordedComparison recorded) {
        Json json =
                Json.document().put("runs", runs.stream().map(DetailJson::run).toList());
        return recorded == null ? json : json.put("recorded", OverTimeJson.of(recorded));
    }

    public static List<Json> violations(List<Violation> violations) {
        return violations.stream()
                .map(v -> new Json()
                        .put("kind", v.kind().key())
                        .put("message", v.message())
                        .put("events", v.events()))
                .toList();
    }

    private static Json audit(Audit audit) {
        return new Json()
                .put("picks", audit.picks())
                .put("rankedPicks", audit.rankedPicks())
                .put("violations", audit.findings().count())
                .put("findings", violations(audit.findings().violations()));
    }

    /** A run in full. */
    public static Json run(ObservedRun run) {
        Result result = run.result();
        Json percentiles = new Json();
        Json exact = new Json();
        for (String name : result.sample().classes()) {
            List<List<Double>> measured = percentiles(result.sample().spread(Quantity.WAIT, name));
            percentiles.put(name, measured);
            if (run.exact() != null) {
                exact.put(
                        name,
                        run.exact()
                                .curve(
                                        name,
                                        measured.stream()
                                                .map(point -> point.get(1))
                                                .toList()));
            }
        }
        List<MicroBatch> cells = result.outcome().measurements().cells();
        int warmUp = result.sample().warmUpCells();
        List<Timeline.Slice> slices =
                run.timeline().slices().stream().limit(MAX_SLICES).toList();
        Json detail = new Json()
                .put("classes", result.sample().classes())
                .put("waitPercentiles", percentiles)
                .put("exactWaitPercentiles", exact)
                .put(
                        "responseBySize",
                        run.sizes().bins().stream()
                                .map(bin -> List.<Number>of(bin.size(), bin.response(), bin.jobs()))
                                .toList())
                .put(
                        "queueLength",
                        run.queue().points().stream()
                                .map(point -> List.of(point.time(), point.jobs()))
                                .toList())
                .put("warmUpEnd", warmUp == 0 ? 0 : cells.get(warmUp - 1).end())
                .put(
                        "timeline",
                        slices.stream()
                                .map(slice -> List.<Number>of(
                                        slice.server(),
                                        slice.start(),
                                        slice.end(),
                                        slice.classIndex(),
                                        slice.job() + 1))
                                .toList())
                .put(
                        "migrations",
                        slices.stream()
                                .filter(slice -> slice.from() >= 0)
                                .map(slice -> List.<Number>of(slice.server(), slice.start(), slice.from()))
                                .toList())
                .put(
                        "tables",
                        result.tables().stream()
                                .map(Table::shown)
                                .map(DetailJson::heading)
                                .toList());
        return withObservations(run).put("detail", detail);
    }

    private static Json withObservations(ObservedRun run) {
        Result result = run.result();
        Json json = ResultJson.run(result)
                .put("label", run.label().isEmpty() ? result.policy().type() : run.label());
        if (run.overTime() != null) {
            json.put("overTime", OverTimeJson.of(run.overTime()));
        }
        if (run.usage() != null) {
            json.put("serversInUse", OverTimeJson.of(run.usage()));
        }
        if (run.audit() != null) {
            json.put("audit", audit(run.audit()));
        }
        return json;
    }

    /** Pairs of a percent and a wait, evenly spaced on a log tail axis, as far out as there are jobs. */
    private static List<List<Double>> percentiles(Percentiles waits) {
        double decades = Math.min(MAX_DECADES, Math.log10((double) waits.count()));
        return IntStream.iterate(0, step -> step <= decades * POINTS_PER_DECADE, step -> step + 1)
                .mapToDouble(step -> 100 - 100 * Math.pow(10, -(double) step / POINTS_PER_DECADE))
                .mapToObj(percent -> List.of(percent, waits.percentile(percent)))
                .toList();
    }

    private static Json heading(Table table) {
        return new Json()
                .put("key", table.key())
                .put("title", table.title())
                .put(
                        "columns",
                        table.columns().stream()
                                .map(column -> List.of(column.key(), column.heading(), column.unit()))
                                .toList());
    }
}
