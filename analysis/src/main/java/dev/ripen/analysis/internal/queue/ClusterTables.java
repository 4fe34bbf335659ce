package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.JobFilter;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.emulator.internal.record.Quantity;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What only a cluster reports: its utilisation, bounded slowdowns, and waits by width. */
record ClusterTables(QueueSpec scenario, Cluster cluster) {

    /** The metrics of every report on a cluster. */
    List<Metric> reported() {
        List<Metric> metrics = new ArrayList<>(List.of(Metric.Detail.UTILISATION));
        metrics.add(Metric.mean(Quantity.BOUNDED_SLOWDOWN, Metric.ALL));
        scenario.classes().forEach(name -> metrics.add(Metric.mean(Quantity.BOUNDED_SLOWDOWN, name)));
        widthRanges(cluster).forEach(widths -> metrics.add(waitOf(Statistic.MEAN, widths)));
        return metrics;
    }

    Table overall(BatchMeans sample) {
        return new Table(
                "cluster",
                "All jobs",
                List.of(
                        new Table.Column("backfill", "backfill", Unit.TEXT),
                        new Table.Column("servers", "servers", Unit.COUNT),
                        new Table.Column("utilisation", "utilisation", Unit.SHARE),
                        new Table.Column("meanWait", "mean wait", Unit.SECONDS),
                        new Table.Column("maxWait", "max wait", Unit.SECONDS),
                        new Table.Column("boundedSlowdown", "mean bounded slowdown", Unit.NUMBER)),
                List.of(List.of(
                        cluster.backfill().kind().key(),
                        scenario.servers(),
                        sample.value(Metric.Detail.UTILISATION),
                        sample.value(waitOf(Statistic.MEAN, JobFilter.ANY)),
                        sample.value(waitOf(Statistic.MAX, JobFilter.ANY)),
                        sample.value(Metric.mean(Quantity.BOUNDED_SLOWDOWN, Metric.ALL)))));
    }

    Table byWidth(BatchMeans sample) {
        List<JobFilter> ranges = widthRanges(cluster);
        List<Table.Column> columns = new ArrayList<>(List.of(
                new Table.Column("width", "width", Unit.TEXT),
                new Table.Column("jobs", "jobs", Unit.COUNT),
                new Table.Column("meanWait", "mean wait", Unit.SECONDS),
                new Table.Column("p95Wait", "p95 wait", Unit.SECONDS),
                new Table.Column("maxWait", "max wait", Unit.SECONDS)));
        List<DoubleSummaryStatistics> recorded = recordedWaits(scenario.traffic(), ranges.size());
        if (!recorded.isEmpty()) {
            columns.add(new Table.Column("recordedWait", "recorded mean", Unit.SECONDS));
            columns.add(new Table.Column("recordedMaxWait", "recorded max", Unit.SECONDS));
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
        TraceTraffic replay = traffic.replay().orElse(null);
        if (replay == null || !replay.trace().recorded().hasWaits()) {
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
