package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.Percentiles;
import dev.ripen.emulator.internal.client.ClientReport;
import dev.ripen.emulator.internal.client.Clients;
import dev.ripen.emulator.internal.record.HistogramSnapshot;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.traces.internal.io.Durations;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a run's clients show, in sentences and as a table. */
final class ClientFindings {
    private ClientFindings() {}
    /** What happened to a class that collapsed. */
    static String describe(ClientReport.Collapse collapse) {
        return "it collapsed at " + Durations.format(collapse.at())
                + (collapse.lasts()
                        ? " and never recovered"
                        : " and recovered at " + Durations.format(collapse.until()))
                + ", with "
                + (Double.isNaN(collapse.answeredBefore())
                        ? ""
                        : percent(collapse.answeredBefore()) + " of its requests answered before and ")
                + percent(collapse.answeredDuring())
                + (Double.isNaN(collapse.answeredBefore()) ? " of its requests answered" : " during the collapse");
    }
    /** A warning for each class that collapsed in some run, or that had too many abandoned jobs to keep. */
    static List<String> warnings(List<String> classes, List<RunOutput> runs) {
        Map<String, String> found = new LinkedHashMap<>();
        runs.stream().flatMap(run -> run.clients().stream()).forEach(report -> {
            String name = classes.get(report.classIndex());
            if (report.collapse() != null) {
                found.putIfAbsent(
                        "collapse " + name,
                        "The class " + name + " has no steady figures: " + describe(report.collapse())
                                + ". Its means and shares mix the two states, and depend on the length of the run.");
            }
            if (report.discarded() > 0) {
                found.putIfAbsent(
                        "memory " + name,
                        String.format(
                                Locale.ROOT,
                                "Only %,d abandoned jobs or open requests are kept, so %,d more of %s were taken out. A real server would have run out of room.",
                                Clients.MOST_KEPT,
                                report.discarded(),
                                name));
            }
        });
        return List.copyOf(found.values());
    }

    static Table table(Result result) {
        BatchMeans sample = result.sample();
        return new Table(
                "clients",
                "Requests, as their clients see them",
                List.of(
                        new Table.Column("class", "class", Unit.TEXT),
                        new Table.Column("requests", "requests", Unit.COUNT),
                        new Table.Column("answered", "answered", Unit.SHARE),
                        new Table.Column("attempts", "attempts each", Unit.NUMBER),
                        new Table.Column("wasted", "work wasted", Unit.SHARE),
                        new Table.Column("meanTimeToAnswer", "mean to answer", Unit.SECONDS),
                        new Table.Column("p99TimeToAnswer", "p99", Unit.SECONDS),
                        new Table.Column("collapsedAt", "collapsed at", Unit.SECONDS)),
                result.outcome().clients().stream()
                        .map(report -> {
                            String name = sample.classes().get(report.classIndex());
                            HistogramSnapshot times = sample.timesToAnswer(name);
                            return List.<Object>of(
                                    name,
                                    report.requests(),
                                    sample.value(new Metric.Answered(name)),
                                    report.attemptsPerRequest(),
                                    report.wasted(),
                                    times.sum() / (double) times.count(),
                                    new Percentiles(List.of(times)).of(Statistic.P99),
                                    report.collapse() == null
                                            ? Double.NaN
                                            : report.collapse().at());
                        })
                        .toList());
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
