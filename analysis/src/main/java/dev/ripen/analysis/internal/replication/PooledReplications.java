package dev.ripen.analysis.internal.replication;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.Correction;
import dev.ripen.analysis.internal.stats.Percentiles;
import dev.ripen.analysis.internal.stats.Regression;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.record.Segment;
import java.util.List;
import java.util.stream.Stream;

/**
 * The replications of one point together. Means come from the sums of all their jobs, and percentiles from their merged
 * histograms.
 */
final class PooledReplications {
    private final List<ReplicationStats> runs;
    private final BatchMeans sample;

    /** The runs must be in the order of their replications, so that sums round alike wherever they ran. */
    public PooledReplications(List<String> classes, SamplingModel model, List<ReplicationStats> runs) {
        this.runs = runs;
        sample = BatchMeans.ofRuns(
                        classes,
                        runs.stream()
                                .map(run -> List.of(new Segment(
                                        run.tallies(),
                                        run.groups(),
                                        run.control().sums())))
                                .toList())
                .under(model);
    }

    public List<Quantity> quantities() {
        return sample.quantities();
    }

    public Percentiles spread(Quantity quantity, String className) {
        return sample.spread(quantity, className);
    }

    /**
     * The estimate, corrected if every run has a control variate. It takes the mean of the runs' slopes, whose bias shrinks
     * with their number; that of a mean of corrected figures would not.
     */
    public BatchEstimate estimate(Metric metric) {
        BatchEstimate plain = plain(metric);
        List<Regression> fits = runs.stream()
                .flatMap(run -> Stream.ofNullable(run.control().regressions().get(metric.toString())))
                .toList();
        if (fits.isEmpty() || fits.size() < runs.size()) {
            return plain;
        }
        double slope = fits.stream().mapToDouble(Regression::slope).average().orElseThrow();
        Regression pooled = runs.size() >= BatchMeans.FEWEST_RUNS
                ? sample.regression(metric, slope)
                : new Regression(
                        slope,
                        Math.sqrt(fits.stream()
                                        .mapToDouble(fit -> fit.error() * fit.error())
                                        .sum())
                                / fits.size(),
                        fits.stream().mapToInt(fit -> fit.batches() - 1).sum() + 1);
        return new Correction(sample.control()).apply(metric, plain, pooled);
    }

    /** The error comes from the differences between the runs, or where they are too few, from each one's batches. */
    public BatchEstimate plain(Metric metric) {
        BatchEstimate pooled = sample.estimate(metric);
        if (runs.size() >= BatchMeans.FEWEST_RUNS) {
            return pooled;
        }
        double squares = 0;
        int freedom = 0;
        for (ReplicationStats run : runs) {
            ReplicationStats.Uncertainty own = run.errors().get(metric.toString());
            if (own == null) {
                return pooled;
            }
            squares += own.error() * own.error();
            freedom += own.batches() - 1;
        }
        return pooled.withError(Math.sqrt(squares) / runs.size(), freedom + 1);
    }
}
