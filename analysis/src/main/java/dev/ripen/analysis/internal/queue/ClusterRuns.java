package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.JobFilter;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.DetailCollector;
import dev.ripen.emulator.internal.cluster.ClusterEngine;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a cluster, and reports what only a cluster has: its utilisation, bounded slowdowns, and waits by width. */
public final class ClusterRuns {

    private ClusterRuns() {}

    /** Refuses every engine but the virtual one. */
    public static void requireVirtual(EngineKind engine) {
        engine.requireVirtual("cluster that backfills has jobs that hold several servers at once, so it");
    }

    /** The metrics of every report on a cluster. */
    static List<Metric> reported(QueueScenario scenario, Cluster cluster) {
        List<Metric> metrics = new ArrayList<>(List.of(Metric.Detail.UTILISATION));
        metrics.add(Metric.mean(Quantity.BOUNDED_SLOWDOWN, Metric.ALL));
        scenario.classes().forEach(name -> metrics.add(Metric.mean(Quantity.BOUNDED_SLOWDOWN, name)));
        widthRanges(cluster).forEach(widths -> metrics.add(waitOf(Statistic.MEAN, widths)));
        return metrics;
    }

    static Result run(QueueScenario given, Cluster cluster, EngineKind engine, RunListeners listeners) {
        QueueScenario scenario = given.asking(reported(given, cluster));
        DetailCollector collector = scenario.collector(scenario.metrics());
        RunOutput outcome = scenario.measure(engine, collector.joining(listeners));
        Stability stability = scenario.stability(List.of(outcome));
        Result result = Result.judge(
                scenario,
                stability,
                engine,
                scenario.policy().spec(),
                outcome,
                Result.claims(List.of(), scenario.expectations()),
                collector);
        if (!scenario.finite() && outcome.jobs().unfinished() >= ClusterEngine.longestQueue(scenario.servers())) {
            result = result.withWarnings(List.of(String.format(
                    Locale.ROOT,
                    "The queue grew to %,d jobs, so the run was ended. Wide jobs leave servers idle, and can overload a cluster below a load of 1.",
                    outcome.jobs().unfinished())));
        }
        return result.withWarnings(stability.warnings())
                .withWarnings(scenario.warnings(result.sample()))
                .withNotes(scenario.notes())
                .withTable(overall(scenario, cluster, result.sample()))
                .withTable(byWidth(scenario, cluster, result.sample()));
    }

    private static Table overall(QueueScenario scenario, Cluster cluster, BatchMeans sample) {
        return new Table(
                "cluster",
                "All jobs",
                List.of(
                        new Table.Column("backfill", "backfill", Table.Unit.TEXT),
                        new Table.Column("servers", "servers", Table.Unit.COUNT),
                        new Table.Column("utilisation", "utilisation", Table.Unit.SHARE),
                        new Table.Column("meanWait", "mean wait", Table.Unit.SECONDS),
                        new Table.Column("maxWait", "max wait", Table.Unit.SECONDS),
                        new Table.Column("boundedSlowdown", "mean bounded slowdown", Table.Unit.NUMBER)),
                List.of(List.of(
                        cluster.backfill().kind().key(),
                        scenario.servers(),
                        sample.value(Metric.Detail.UTILISATION),
                        sample.value(waitOf(Statistic.MEAN, JobFilter.ANY)),
                        sample.value(waitOf(Statistic.MAX, JobFilter.ANY)),
                        sample.value(Metric.mean(Quantity.BOUNDED_SLOWDOWN, Metric.ALL)))));
    }

    private static Table byWidth(QueueScenario scenario, Cluster cluster, BatchMeans sample) {
        List<JobFilter> ranges = widthRanges(cluster);
        List<Table.Column> columns = new ArrayList<>(List.of(
                new Table.Column("width", "width", Table.Unit.TEXT),
                new Table.Column("jobs", "jobs", Table.Unit.COUNT),
                new Table.Column("meanWait", "mean wait", Table.Unit.SECONDS),
                new Table.Column("p95Wait", "p95 wait", Table.Unit.SECONDS),
                new Table.Column("maxWait", "max wait", Table.Unit.SECONDS)));
        List<DoubleSummaryStatistics> recorded = recordedWaits(scenario.traffic(), ranges.size());
        if (!recorded.isEmpty()) {
            columns.add(new Table.Column("recordedWait", "recorded mean", Table.Unit.SECONDS));
            columns.add(new Table.Column("recordedMaxWait", "recorded max", Table.Unit.SECONDS));
        }
        List<List<Object>> rows = new ArrayList<>();
        for (int i = 0; i < ranges.size(); i++) {
            JobFilter widths = ranges.get(i);
            long jobs = sample.completed(waitOf(Statistic.MEAN, widths));
            List<Object> row = new ArrayList<>(List.of(widths.widths(), jobs));
            Stream.of(Statistic.MEAN, Statistic.percentile(95), Statistic.MAX)
                    .forEach(statistic -> row.add(sample.value(waitOf(statistic, widths))));
            if (!recorded.isEmpty()) {
                DoubleSummaryStatistics waits = recorded.get(i);
                row.add(waits.getCount() == 0 ? Double.NaN : waits.getAverage());
                row.add(waits.getCount() == 0 ? Double.NaN : waits.getMax());
            }
            // The widest jobs keep their row even if none of them ever started.
            if (jobs > 0 || i == ranges.size() - 1) {
                rows.add(row);
            }
        }
        return new Table("waitsByWidth", "Waits by width", columns, rows);
    }

    /** By range of widths; empty unless the jobs are those of a trace that has waits. */
    private static List<DoubleSummaryStatistics> recordedWaits(Traffic traffic, int ranges) {
        if (!(traffic instanceof TraceTraffic replay)
                || !replay.trace().recorded().hasWaits()) {
            return List.of();
        }
        List<DoubleSummaryStatistics> waits =
                Stream.generate(DoubleSummaryStatistics::new).limit(ranges).toList();
        replay.trace().forEachRecorded(job -> waits.get(rangeOf(job.width)).accept(job.waited));
        return waits;
    }

    /** 1, 2, 3..4, 5..8 and so on, up to the widest job. */
    private static List<JobFilter> widthRanges(Cluster cluster) {
        return IntStream.rangeClosed(0, rangeOf(cluster.widest()))
                .mapToObj(range -> JobFilter.ofWidths((1 << range) / 2 + 1, Math.min(1 << range, cluster.widest())))
                .toList();
    }

    private static int rangeOf(int width) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(width - 1);
    }

    private static Metric.Basic waitOf(Statistic statistic, JobFilter among) {
        return new Metric.Basic(Quantity.WAIT, statistic, Metric.ALL, among);
    }
}
