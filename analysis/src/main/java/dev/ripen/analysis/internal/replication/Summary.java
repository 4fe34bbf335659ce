package dev.ripen.analysis.internal.replication;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.Percentiles;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.record.Quantity;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The pooled figures of one point, with theory beside them. It holds no histograms, so a large sweep can keep them all.
 *
 * @param figures for each class in turn: the mean and the tail of each quantity, then the loss
 */
public record Summary(
        List<String> classes,
        Map<Metric, BatchEstimate> figures,
        List<Comparison> theory,
        List<Comparison> expectations,
        List<Statistic> percentiles) {
    /** A prediction, and the pooled figure of its metric. */
    public record Comparison(Prediction prediction, BatchEstimate measured) {}

    /** The replications of an experiment together. */
    public static Summary of(
            Experiment experiment, SamplingModel model, List<Prediction> predictions, List<ReplicationStats> runs) {
        PooledReplications pool = new PooledReplications(experiment.classes(), model, runs);
        Function<Prediction, Comparison> compare =
                p -> new Comparison(p, p.plain() ? pool.plain(p.metric()) : pool.estimate(p.metric()));
        List<Statistic> percentiles = experiment.plan().percentiles();
        return new Summary(
                experiment.classes(),
                figures(experiment.classes(), pool.quantities(), percentiles, pool::estimate, pool::spread),
                predictions.stream().map(compare).toList(),
                experiment.expectations().stream()
                        .map(Prediction::expected)
                        .map(compare)
                        .toList(),
                percentiles);
    }

    /** The figures of a sample, with no theory. */
    public static Summary of(BatchMeans sample, List<Statistic> percentiles) {
        return new Summary(
                sample.classes(),
                figures(sample.classes(), sample.quantities(), percentiles, sample::estimate, sample::spread),
                List.of(),
                List.of(),
                percentiles);
    }

    private static Map<Metric, BatchEstimate> figures(
            List<String> classes,
            List<Quantity> quantities,
            List<Statistic> percentiles,
            Function<Metric, BatchEstimate> estimates,
            BiFunction<Quantity, String, Percentiles> spreads) {
        Map<Metric, BatchEstimate> figures = new LinkedHashMap<>();
        for (String name : classes) {
            for (Quantity quantity : quantities) {
                Metric mean = Metric.mean(quantity, name);
                figures.put(mean, estimates.apply(mean));
                Percentiles spread = spreads.apply(quantity, name);
                for (Statistic statistic : Statistic.tailWith(percentiles)) {
                    figures.put(
                            new Metric.Basic(quantity, statistic, name),
                            new BatchEstimate(spread.of(statistic), Double.NaN, 0, false, false));
                }
            }
            Metric loss = new Metric.Loss(name);
            figures.put(loss, estimates.apply(loss));
            Metric answered = new Metric.Answered(name);
            figures.put(answered, estimates.apply(answered));
        }
        return figures;
    }

    /** The quantities that a class has figures of. */
    public List<Quantity> quantities(String className) {
        return Arrays.stream(Quantity.values())
                .filter(quantity -> figures.containsKey(Metric.mean(quantity, className)))
                .toList();
    }

    /** Whether a control variate has corrected any figure. */
    public boolean corrected() {
        return figures.values().stream().anyMatch(BatchEstimate::corrected);
    }

    public BatchEstimate figure(Metric metric) {
        return Objects.requireNonNull(figures.get(metric));
    }

    /** The strongest prediction of the first of these metrics that has one; any that applies beats any that does not. */
    public Optional<Prediction> predicted(Metric... metrics) {
        List<Metric> wanted = List.of(metrics);
        return theory.stream()
                .map(Comparison::prediction)
                .filter(p -> wanted.contains(p.metric()) && Double.isFinite(p.value()))
                .min(Comparator.<Prediction, Boolean>comparing(p -> p.unmetAssumption() != null)
                        .thenComparing(p -> p.kind() != Prediction.Kind.EXACT)
                        .thenComparing(p -> wanted.indexOf(p.metric())));
    }
}
