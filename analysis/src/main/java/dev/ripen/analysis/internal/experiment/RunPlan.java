package dev.ripen.analysis.internal.experiment;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.record.Measurements;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.threads.RealTimeOptions;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * How long to run, and how strictly to judge.
 *
 * @param jobs the run stops once this many have left, if it has not reached its precision before
 * @param precision the relative half-width that every class's mean wait should reach; empty to run all the jobs
 * @param percentiles those that the user has chosen for the reports; empty for the usual ones
 */
public record RunPlan(
        long jobs,
        OptionalDouble precision,
        long seed,
        double tolerance,
        RealTimeOptions realTime,
        List<Statistic> percentiles,
        Estimator estimator) {
    public static final RunPlan DEFAULT = new RunPlan(
            100_000, OptionalDouble.empty(), 1, 0.05, RealTimeOptions.AUTOMATIC, List.of(), Estimator.AUTOMATIC);

    /** The most jobs that a run to a precision takes, unless it is given a limit of its own. */
    public static final long PRECISION_CAP = 1_000_000_000;

    /** A run that stopped at its first lucky stretch would have too narrow an interval. */
    private static final int FEWEST_SEGMENTS = 32;

    public RunPlan withSeed(long value) {
        return new RunPlan(jobs, precision, value, tolerance, realTime, percentiles, estimator);
    }

    /** This plan with a fixed length. */
    public RunPlan withJobs(long value) {
        return new RunPlan(value, OptionalDouble.empty(), seed, tolerance, realTime, percentiles, estimator);
    }

    public RunPlan withRealTime(RealTimeOptions value) {
        return new RunPlan(jobs, precision, seed, tolerance, value, percentiles, estimator);
    }

    /** This plan with the control variate, unless the user has asked for plain figures. */
    public RunPlan preferringControl() {
        return estimator == Estimator.AUTOMATIC
                ? new RunPlan(jobs, precision, seed, tolerance, realTime, percentiles, Estimator.CONTROL)
                : this;
    }

    /** Whether figures are to be corrected by the control variate, where one is valid. */
    public boolean controlled() {
        return estimator == Estimator.CONTROL || (estimator == Estimator.AUTOMATIC && precision.isPresent());
    }

    /** How many jobs an engine should plan for. */
    public long expectedJobs() {
        return precision.isPresent() ? Math.min(jobs, DEFAULT.jobs) : jobs;
    }

    /** Whether a precision was asked for and has been reached. */
    public boolean preciseEnough(Measurements measured, SamplingModel model) {
        return precision.isPresent()
                && measured.segments().size() >= FEWEST_SEGMENTS
                && meanWaits(measured, model).allMatch(wait -> wait.settled() && shareOfPrecision(wait) >= 1);
    }

    /** Why no run of the allowed length can reach the precision, if theory shows that beforehand. */
    public Optional<String> unreachable(List<String> classes, SamplingModel model) {
        return classes.stream()
                .map(name -> model.allowance(Metric.mean(Quantity.WAIT, name), (double) jobs))
                .filter(allowance -> Double.isInfinite(allowance.factor()))
                .flatMap(allowance -> Stream.ofNullable(allowance.cause()))
                .findFirst();
    }

    /** About what share of a run to a precision is done. */
    public double progress(Measurements measured, SamplingModel model) {
        double slowest = meanWaits(measured, model)
                .mapToDouble(this::shareOfPrecision)
                .min()
                .orElseThrow();
        return Math.max(slowest * slowest, (double) (measured.completed() + measured.dropped()) / (double) jobs);
    }

    private Stream<BatchEstimate> meanWaits(Measurements measured, SamplingModel model) {
        BatchMeans sample = BatchMeans.afterWarmUp(measured).under(model).controlled(controlled());
        return measured.classes().stream().map(name -> sample.estimate(Metric.mean(Quantity.WAIT, name)));
    }

    /** The half-width that is wanted over the one that there is. It grows as the root of the number of jobs. */
    private double shareOfPrecision(BatchEstimate wait) {
        return wait.ci95()
                .map(ci -> ci.high() - wait.value())
                .map(half -> half == 0 || wait.value() == 0 ? 1 : precision.orElseThrow() * wait.value() / half)
                .orElse(0.0);
    }
}
