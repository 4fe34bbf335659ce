package dev.ripen.scenario.internal.json;

import dev.ripen.analysis.internal.check.CheckOutcome;
import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.Notice;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.Percentiles;
import dev.ripen.emulator.internal.client.ClientReport;
import dev.ripen.emulator.internal.record.HistogramSnapshot;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.TimingReport;
import dev.ripen.policies.PolicySpec;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The JSON of runs and predictions. Its field names are a contract: add to them, and change none. */
public final class ResultJson {
    private ResultJson() {}

    public static Json predictions(List<Prediction> predictions, List<Table> tables) {
        Json json = Json.document()
                .put(
                        "predictions",
                        predictions.stream().map(ResultJson::prediction).toList());
        tables.forEach(table -> json.put(table.key(), rows(table)));
        return json;
    }

    public static Json run(Result result) {
        RunOutput outcome = result.outcome();
        RunOutput.Counts jobs = outcome.jobs();
        Json classes = new Json();
        List<String> names = result.sample().classes();
        for (int classIndex = 0; classIndex < names.size(); classIndex++) {
            classes.put(names.get(classIndex), ofClass(result, classIndex));
        }
        Json run = new Json()
                .put("engine", result.engine().key())
                .put("seed", result.seed())
                .put("policy", policy(result.policy()))
                .put("elapsed", outcome.elapsed())
                .put("partial", outcome.partial())
                .put("quantum", outcome.quantum().orElse(Double.NaN))
                .put(
                        "jobs",
                        new Json()
                                .put("offered", jobs.offered())
                                .put("completed", jobs.completed())
                                .put("dropped", jobs.dropped())
                                .put("abandoned", outcome.measurements().abandoned())
                                .put("unfinished", jobs.unfinished())
                                .put("warmUp", result.sample().warmUpJobs()))
                .put("classes", classes)
                .put("checks", result.checks().stream().map(ResultJson::check).toList())
                .put("timing", timing(result))
                .put("warnings", result.warnings())
                .put("notes", result.messages())
                .put(
                        "notices",
                        result.notices().stream().map(ResultJson::notice).toList());
        putIfMeasured(run, "utilisation", Metric.Detail.UTILISATION, result.sample());
        putIfMeasured(run, "boundedSlowdown", Metric.mean(Quantity.BOUNDED_SLOWDOWN, Metric.ALL), result.sample());
        result.tables().forEach(table -> run.put(table.key(), rows(table)));
        return run;
    }

    static Json notice(Notice notice) {
        return new Json()
                .put("code", notice.code())
                .put("level", notice.level())
                .put("text", notice.text());
    }

    /** A policy as a scenario would hold it. */
    public static Json policy(PolicySpec spec) {
        Json policy = new Json().put("type", spec.type());
        spec.settings().forEach(policy::put);
        return policy;
    }

    public static @Nullable List<Double> ci95(BatchEstimate estimate) {
        return estimate.ci95().map(ci -> List.of(ci.low(), ci.high())).orElse(null);
    }

    private static void putIfMeasured(Json run, String key, Metric metric, BatchMeans sample) {
        if (sample.measures(metric)) {
            run.put(key, sample.value(metric));
        }
    }

    private static void putClients(Json json, ClientReport report, Result result) {
        HistogramSnapshot times =
                result.sample().timesToAnswer(result.sample().classes().get(report.classIndex()));
        Percentiles spread = new Percentiles(List.of(times));
        Json toAnswer = new Json().put("mean", times.sum() / (double) times.count());
        Statistic.tailWith(result.plan().percentiles())
                .forEach(statistic -> toAnswer.put(statistic.key(), spread.of(statistic)));
        ClientReport.Collapse collapse = report.collapse();
        json.put("requests", report.requests())
                .put("attempts", report.attemptsPerRequest())
                .put("wasted", report.wasted())
                .put("timeToAnswer", toAnswer)
                .put(
                        "answeredOverTime",
                        report.overTime().stream()
                                .map(period ->
                                        new Json().put("end", period.end()).put("answered", period.answered()))
                                .toList())
                .put(
                        "collapse",
                        collapse == null
                                ? null
                                : new Json()
                                        .put("at", collapse.at())
                                        .put("until", collapse.until())
                                        .put("answeredBefore", collapse.answeredBefore())
                                        .put("answeredDuring", collapse.answeredDuring()));
    }

    private static Json ofClass(Result result, int classIndex) {
        BatchMeans sample = result.sample();
        String name = sample.classes().get(classIndex);
        Json json = new Json()
                .put("completed", result.completed(classIndex))
                .put("dropped", result.dropped(classIndex))
                .put("abandoned", result.abandoned(classIndex))
                .put("loss", sample.value(new Metric.Loss(name)))
                .put("unfinished", result.unfinished(classIndex).completed())
                .put("unfinishedWait", result.unfinished(classIndex).waits().max())
                .put("stability", sample.model().state(name).key());
        json.put("answered", sample.value(new Metric.Answered(name)));
        result.outcome().clients().stream()
                .filter(report -> report.classIndex() == classIndex)
                .forEach(report -> putClients(json, report, result));
        for (Quantity quantity : Quantity.values()) {
            if (!sample.measures(Metric.mean(quantity, name))) {
                continue;
            }
            BatchEstimate mean = sample.estimate(Metric.mean(quantity, name));
            Percentiles spread = sample.spread(quantity, name);
            Json figures =
                    figures(mean, result.plan().percentiles(), spread::of).put("count", spread.count());
            if (quantity == Quantity.SLOWDOWN && mean.allowance().infinite()) {
                // Most textbook queues have this, and programs read the interval there. It is that of the batches
                // alone.
                figures.put("ci95", ci95(new BatchEstimate(mean.value(), mean.error(), mean.batches(), false, false)));
            }
            json.put(quantity.key(), figures);
        }
        return json;
    }

    /** A prediction, and whether it applies. */
    public static Json prediction(Prediction prediction) {
        return claim(prediction)
                .put("applies", prediction.unmetAssumption() == null)
                .put("reason", prediction.unmetAssumption());
    }

    /** The mean and the tail of one quantity. */
    static Json figures(BatchEstimate mean, List<Statistic> percentiles, ToDoubleFunction<Statistic> tail) {
        Json figures = new Json()
                .put("mean", mean.value())
                .put("sampleMean", mean.sampleValue())
                .put("ci95", ci95(mean))
                .put("infinite", mean.allowance().infinite());
        Statistic.tailWith(percentiles)
                .forEach(statistic -> figures.put(statistic.key(), tail.applyAsDouble(statistic)));
        return figures;
    }

    private static Json claim(Prediction prediction) {
        return new Json()
                .put("source", prediction.source())
                .put("kind", prediction.kind().key())
                .put("metric", prediction.metric().toString())
                .put("unit", prediction.metric().unit())
                .put("compound", prediction.metric().compound())
                .put("relation", prediction.relation().symbol())
                .put("predicted", prediction.value());
    }

    private static Json check(CheckOutcome check) {
        return claim(check.prediction())
                .put("measured", check.measured().value())
                .put("ci95", ci95(check.measured()))
                .put("exact", check.prediction().exact())
                .put("verdict", check.verdict().key())
                .put("reason", check.reason());
    }

    private static @Nullable Json timing(Result result) {
        TimingReport timing = result.outcome().timing();
        if (timing == null) {
            return null;
        }
        return new Json()
                .put("speed", timing.speed())
                .put("work", timing.work())
                .put("overhead", timing.compensated() ? "compensated" : "raw")
                .put("dispatchPerJob", timing.dispatchPerJob())
                .put("policyPerJob", timing.policyPerJob())
                .put("meanLateness", timing.meanLateness())
                .put("maxLateness", timing.maxLateness())
                .put("stalls", timing.stalls())
                .put("stalledTime", timing.stalledTime())
                .put("noisy", result.noisy());
    }

    public static List<Json> rows(Table table) {
        return table.rows().stream()
                .map(cells -> {
                    Json row = new Json();
                    for (int i = 0; i < cells.size(); i++) {
                        row.put(table.columns().get(i).key(), cells.get(i));
                    }
                    return row;
                })
                .toList();
    }
}
