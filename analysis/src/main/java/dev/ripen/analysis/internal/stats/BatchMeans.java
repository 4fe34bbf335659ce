package dev.ripen.analysis.internal.stats;

import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.emulator.internal.record.ClassStats;
import dev.ripen.emulator.internal.record.Measurements;
import dev.ripen.emulator.internal.record.MicroBatch;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.record.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The part of a run that counts, in batches, from which any metric can be estimated.
 *
 * <p>Errors come from the jackknife over batches. For a mean that is the usual method of batch means; it also serves
 * percentiles, and pairs the batches of a ratio or a difference.
 */
public final class BatchMeans {
    /** How many independent runs it takes to tell an error from their differences. */
    public static final int FEWEST_RUNS = Batching.FEWEST;

    /** A mean of fewer jobs has no trustworthy error; nor has a percentile with fewer jobs beyond it. */
    private static final int FEWEST_JOBS = 30;

    private final List<String> classes;
    private final List<List<Segment>> batches = new ArrayList<>();
    private final List<Segment> unfinished;
    private final boolean settled;
    private final int warmUpCells;
    private final long warmUpJobs;
    private final DetailCollector collector;
    private final SamplingModel model;
    private final long completed;

    private BatchMeans(Measurements measured, int cutSegments) {
        classes = measured.classes();
        unfinished = measured.unfinished();
        model = SamplingModel.EXHAUSTIVE;
        collector = DetailCollector.none();
        warmUpCells = cutSegments * Measurements.CELLS_PER_SEGMENT;
        List<MicroBatch> cells = measured.cells();
        warmUpJobs = cells.stream()
                .limit(warmUpCells)
                .mapToLong(cell -> cell.completed() + cell.dropped())
                .sum();
        List<Segment> kept =
                measured.segments().subList(cutSegments, measured.segments().size());
        Batching batching = Batching.of(meanWaits(cells.subList(warmUpCells, cells.size())), kept.size());
        settled = batching.settled();
        for (int b = 0; b < batching.batches(); b++) {
            batches.add(kept.subList(b * kept.size() / batching.batches(), (b + 1) * kept.size() / batching.batches()));
        }
        completed = completed(Metric.ALL);
    }

    private BatchMeans(List<String> classes, List<List<Segment>> runs, List<Segment> unfinished) {
        this.unfinished = unfinished;
        this.classes = classes;
        model = SamplingModel.EXHAUSTIVE;
        batches.addAll(runs);
        settled = true;
        warmUpCells = 0;
        warmUpJobs = 0;
        collector = DetailCollector.none();
        completed = completed(Metric.ALL);
    }

    private BatchMeans(BatchMeans plain, DetailCollector collector, SamplingModel model) {
        this.model = model;
        classes = plain.classes;
        unfinished = plain.unfinished;
        completed = plain.completed;
        batches.addAll(plain.batches);
        settled = plain.settled;
        warmUpCells = plain.warmUpCells;
        warmUpJobs = plain.warmUpJobs;
        this.collector = collector;
    }

    /** This sample with the details that a collector measured in the same run. Any other detail is undefined. */
    public BatchMeans with(DetailCollector details) {
        return new BatchMeans(this, details, model);
    }

    /** This sample with intervals that allow for what theory says that a run of its length misses. */
    public BatchMeans under(SamplingModel theory) {
        return new BatchMeans(this, collector, theory);
    }

    /** Whether the run collected all that this metric needs. */
    public boolean measures(Metric metric) {
        return metric.details().allMatch(collector::collects)
                && metric.grouped().noneMatch(of -> jackknife().tallies(of).isEmpty());
    }

    /** The usual quantities, and the bounded slowdown if the run recorded it for every class. */
    public List<Quantity> quantities() {
        return Arrays.stream(Quantity.values())
                .filter(quantity -> classes.stream().allMatch(name -> measures(Metric.mean(quantity, name))))
                .toList();
    }

    public SamplingModel model() {
        return model;
    }

    /** Independent runs of one system together, each as one batch. Fewer than {@link #FEWEST_RUNS} give no errors. */
    public static BatchMeans ofRuns(List<String> classes, List<List<Segment>> runs) {
        return new BatchMeans(classes, runs, List.of());
    }

    /** The same, with their unfinished jobs. */
    public static BatchMeans pooled(List<BatchMeans> runs) {
        return new BatchMeans(
                runs.get(0).classes,
                runs.stream().map(BatchMeans::segments).toList(),
                runs.stream().flatMap(run -> run.unfinished.stream()).toList());
    }

    /** What a metric comes to at the least once the unfinished jobs count too, each with its wait so far. */
    public double withUnfinished(Metric.Basic metric) {
        return new Jackknife(classes, List.of(segments(), unfinished), collector, warmUpJobs).replicates(metric, 0)[0];
    }

    /** Whether the unfinished jobs take a wait, a response or a slowdown above a limit, however they would end. */
    public boolean exceededByUnfinished(Metric metric, double limit) {
        return metric instanceof Metric.Basic of
                && !of.isShare()
                && Double.isFinite(limit)
                && withUnfinished(of) > limit;
    }

    /** Every job, as a replay wants. */
    public static BatchMeans whole(Measurements measured) {
        return new BatchMeans(measured, 0);
    }

    /** What is left without the first segment. Unlike MSER's, this cut does not depend on the waits. */
    public static BatchMeans afterFirstSegment(Measurements measured) {
        return new BatchMeans(measured, Math.min(1, measured.segments().size() / 2));
    }

    /** What is left without about so many jobs at the start, so that two runs of the same jobs can be cut alike. */
    public static BatchMeans withoutFirst(Measurements measured, long jobs) {
        long total = Math.max(1, measured.completed() + measured.dropped());
        return new BatchMeans(measured, (int) Math.min(
                Math.round((double) jobs / (double) total * measured.segments().size()),
                measured.segments().size() / 2));
    }

    /** What is left once MSER has cut the warm-up, rounded up to whole segments. */
    public static BatchMeans afterWarmUp(Measurements measured) {
        int cells = WarmupDetector.warmUp(meanWaits(measured.cells()));
        int segments = (cells + Measurements.CELLS_PER_SEGMENT - 1) / Measurements.CELLS_PER_SEGMENT;
        return new BatchMeans(measured, Math.min(segments, measured.segments().size() / 2));
    }

    private static double[] meanWaits(List<MicroBatch> cells) {
        return cells.stream().mapToDouble(MicroBatch::meanWait).toArray();
    }

    public List<String> classes() {
        return classes;
    }

    /** The segments that count, in order. */
    public List<Segment> segments() {
        return batches.stream().flatMap(List::stream).toList();
    }

    /** All that counts of one class, or of {@link Metric#ALL}. */
    public ClassStats total(String className) {
        return ClassStats.total(jackknife().tallies(className));
    }

    /** All that counts of each group that the run recorded. */
    public Map<String, ClassStats> groupTotals() {
        return segments().stream()
                .flatMap(segment -> segment.groups().entrySet().stream())
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey,
                        TreeMap::new,
                        Collectors.mapping(
                                Map.Entry::getValue,
                                Collectors.collectingAndThen(Collectors.toList(), ClassStats::total))));
    }

    /** The number of departures that were cut. */
    public long warmUpJobs() {
        return warmUpJobs;
    }

    /** The number of the run's cells that were cut. */
    public int warmUpCells() {
        return warmUpCells;
    }

    /** The number of a class's completed jobs that count. */
    public long completed(String className) {
        return jackknife().tallies(className).stream()
                .mapToLong(ClassStats::completed)
                .sum();
    }

    /** The number of completed jobs that a metric is of. */
    public long completed(Metric.Basic of) {
        return jackknife().tallies(of).stream().mapToLong(ClassStats::completed).sum();
    }

    /** The spread of one quantity over a class's jobs. */
    public Percentiles spread(Quantity quantity, String className) {
        return jackknife().spread(new Metric.Basic(quantity, Statistic.MAX, className));
    }

    /** The figure alone, which is cheaper than an estimate; NaN if it is undefined. */
    public double value(Metric metric) {
        return jackknife().replicates(metric, 0)[0];
    }

    public BatchEstimate estimate(Metric metric) {
        int count = batches.size();
        double[] values = jackknife().replicates(metric, count < Batching.FEWEST ? 0 : count);
        double mean = Arrays.stream(values).skip(1).average().orElse(Double.NaN);
        double squares = Arrays.stream(values)
                .skip(1)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        double error = Double.isNaN(mean) ? Double.NaN : Math.sqrt(squares * (count - 1) / count);
        if (metric instanceof Metric.Loss loss) {
            // Losses come in bursts, so seeing none does not show that there are none.
            error = Math.max(error, (double) Batching.FEWEST / (double) (1 + completed(loss.className())));
        }
        if (metric instanceof Metric.Basic of && of.isShare()) {
            // Long waits come in bursts too.
            error = Math.max(error, (double) Batching.FEWEST / (double) (1 + completed(of)));
        }
        boolean signed = metric instanceof Metric.Difference;
        if (metric instanceof Metric.Detail detail) {
            signed = detail.figure() == DetailKind.GAP_CORRELATION;
            error = switch (detail.figure()) {
                case BACKLOG -> Double.NaN;
                case LOSS, PACKET_LOSS -> Math.max(error, Batching.FEWEST / (1 + collector.count(detail)));
                default -> error;
            };
        }
        return new BatchEstimate(
                metric instanceof Metric.Basic of && of.statistic().equals(Statistic.MAX)
                        ? withUnfinished(of)
                        : values[0],
                error,
                count,
                signed,
                settled && metric.terms().allMatch(this::hasEnoughJobs),
                model.allowance(metric, (double) completed),
                metric.compound() || (metric.isShare() && metric instanceof Metric.Basic));
    }

    private boolean hasEnoughJobs(Metric metric) {

        if (metric instanceof Metric.Basic of) {
            double percent = of.statistic().percent();
            return (double) completed(of) * (Double.isNaN(percent) ? 1 : 1 - percent / 100) >= FEWEST_JOBS;
        }
        return !(metric instanceof Metric.Detail detail) || collector.count(detail) >= FEWEST_JOBS;
    }

    private Jackknife jackknife() {
        return new Jackknife(classes, batches, collector, warmUpJobs);
    }
}
