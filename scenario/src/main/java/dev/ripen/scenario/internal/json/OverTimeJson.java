package dev.ripen.scenario.internal.json;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.scenario.internal.run.ClusterUsage;
import dev.ripen.scenario.internal.run.RecordedComparison;
import dev.ripen.scenario.internal.run.WaitsOverTime;
import java.time.Instant;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Waits over time, and the recorded ones beside them, as JSON. Each series has one value for each period. */
final class OverTimeJson {
    private OverTimeJson() {}

    static Json of(WaitsOverTime series) {
        Json classes = new Json();
        series.classes().forEach(name -> classes.put(name, waits(series, name)));
        OptionalInt worst = series.worst();
        return new Json()
                .put("start", series.start().map(Instant::toString).orElse(null))
                .put("period", series.width())
                .put(
                        "load",
                        IntStream.range(0, series.periods())
                                .mapToObj(series::load)
                                .toList())
                .put(
                        "queueLength",
                        IntStream.range(0, series.periods())
                                .mapToObj(series::queueLength)
                                .toList())
                .put("all", waits(series, Metric.ALL))
                .put("classes", classes)
                .put(
                        "worst",
                        worst.isEmpty()
                                ? null
                                : new Json()
                                        .put("index", worst.getAsInt())
                                        .put("name", series.describe(worst.getAsInt())));
    }

    static Json of(ClusterUsage usage) {
        return new Json()
                .put("servers", usage.replayed().servers())
                .put("start", usage.start() == null ? null : usage.start().toString())
                .put("period", usage.replayed().period())
                .put("replayed", usage.replayed().means())
                .put(
                        "recorded",
                        usage.recorded() == null ? null : usage.recorded().means());
    }

    static Json of(RecordedComparison comparison) {
        Json classes = new Json();
        comparison
                .groups()
                .forEach(name -> classes.put(
                        name,
                        new Json()
                                .put("recorded", figures(comparison.recordedWaits(name)))
                                .put("replayed", figures(comparison.replayedWaits(name)))));
        return new Json()
                .put("trust", comparison.trust().key())
                .put("sentence", comparison.sentence())
                .put("correlation", comparison.correlation())
                .put("classes", classes)
                .put(
                        "start",
                        comparison.recorded().start().map(Instant::toString).orElse(null))
                .put("period", comparison.recorded().width())
                .put("recorded", waits(comparison.recorded(), Metric.ALL))
                .put("replayed", waits(comparison.replayed(), Metric.ALL));
    }

    private static Json figures(WaitsOverTime.Waits waits) {
        return new Json()
                .put("jobs", waits.jobs())
                .put("mean", waits.mean())
                .put("p50", waits.p50())
                .put("p99", waits.p99());
    }

    private static Json waits(WaitsOverTime series, String className) {
        List<WaitsOverTime.Waits> periods = IntStream.range(0, series.periods())
                .mapToObj(i -> series.waits(className, i, i + 1))
                .toList();
        return new Json()
                .put("jobs", periods.stream().map(WaitsOverTime.Waits::jobs).toList())
                .put("mean", periods.stream().map(WaitsOverTime.Waits::mean).toList())
                .put("p50", periods.stream().map(WaitsOverTime.Waits::p50).toList())
                .put("p99", periods.stream().map(WaitsOverTime.Waits::p99).toList());
    }
}
