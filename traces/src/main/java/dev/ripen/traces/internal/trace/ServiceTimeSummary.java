package dev.ripen.traces.internal.trace;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import org.HdrHistogram.Histogram;

/**
 * How the services of a trace are spread. Percentiles are good to three digits.
 *
 * @param cv the standard deviation over the mean; NaN if the mean is 0
 */
public record ServiceTimeSummary(double mean, double cv, double p50, double p90, double p99, double p999, double max) {
    public static ServiceTimeSummary of(Trace trace) {
        TraceSummary summary = trace.summary();
        double mean = summary.totalService() / (double) summary.jobs();
        if (mean == 0) {
            return new ServiceTimeSummary(0, Double.NaN, 0, 0, 0, 0, 0);
        }
        double unit = Math.scalb(
                1.0, Math.getExponent(Math.max(summary.leastService() * 0x1p-11, summary.totalService() * 0x1p-60)));
        Histogram counts = new Histogram(3);
        DoubleSummaryStatistics services = new DoubleSummaryStatistics();
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        trace.forEach((time, job) -> {
            counts.recordValue((long) (job.service() / unit));
            services.accept(job.service());
            squares.accept(Math.pow(job.service() / mean - 1, 2));
        });
        DoubleUnaryOperator percentile = percent -> Math.min(
                services.getMax(), unit * (double) counts.lowestEquivalentValue(counts.getValueAtPercentile(percent)));
        return new ServiceTimeSummary(
                mean,
                Math.sqrt(squares.getAverage()),
                percentile.applyAsDouble(50),
                percentile.applyAsDouble(90),
                percentile.applyAsDouble(99),
                percentile.applyAsDouble(99.9),
                services.getMax());
    }
}
