package dev.ripen.analysis.internal.stats;

import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.emulator.internal.record.ClassStats;
import dev.ripen.emulator.internal.record.ControlSums;
import dev.ripen.emulator.internal.record.HistogramSnapshot;
import dev.ripen.emulator.internal.record.Measurements;
import dev.ripen.emulator.internal.record.MicroBatch;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.record.RequestRecorder;
import dev.ripen.emulator.internal.record.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The part of a run that counts, in batches, from which any metric can be estimated.
 *
 * <p>Errors come from the jackknife over batches. For a mean that is the usual method of batch means; it also serves
 * percentiles, and pairs the batches of a ratio or a difference.
 *
 * <p>The warm-up is cut by MSER-5, on group means that grow with the run, and no later than where the series has
 * crossed its mean six times, because cutting an honest early peak would bias the mean low. The rest is cut into 32, 16
 * or 8 batches: the most that are nearly independent. To test 32, the run is cut into 8 x 32 pieces, and neighbouring
 * pieces may correlate by at most 0.4 (0.65 for 8 batches). If no number passes, the interval comes from 5 batches, and
 * the measurement decides nothing.
 */
public final class BatchMeans {
    /** How many independent runs it takes to tell an error from their differences. */
    public static final int FEWEST_RUNS = Batching.FEWEST;

    /** A mean of fewer jobs has no trustworthy error; nor has a percentile with fewer jobs beyond it. */
    private static final int FEWEST_JOBS = 30;

    /** A slope cannot be told from fewer batches. */
    private static final int FEWEST_TO_REGRESS = 8;

    private final List<String> classes;
    private final List<List<Segment>> batches = new ArrayList<>();
    private final List<Segment> unfinished;
    private final boolean settled;
    private final int warmUpCells;
    private final long warmUpJobs;
    private final DetailCollector collector;
    private final SamplingModel model;
    private final long completed;
    private final boolean controlled;
    private final boolean oneRun;

    private BatchMeans(Measurements measured, int cutSegments) {
        classes = measured.classes();
        unfinished = measured.unfinished();
        oneRun = true;
        controlled = false;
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
        oneRun = false;
        controlled = false;
        model = SamplingModel.EXHAUSTIVE;
        batches.addAll(runs);
        settled = true;
        warmUpCells = 0;
        warmUpJobs = 0;
        collector = DetailCollector.none();
        completed = completed(Metric.ALL);
    }

    private BatchMeans(BatchMeans plain, DetailCollector collector, SamplingModel model, boolean controlled) {
        this.model = model;
        this.controlled = controlled;
        oneRun = plain.oneRun;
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
        return new BatchMeans(this, details, model, controlled);
    }

    /** This sample with intervals that allow for what theory says that a run of its length misses. */
    public BatchMeans under(SamplingModel theory) {
        return new BatchMeans(this, collector, theory, controlled);
    }

    /** This sample with estimates that are corrected by the control variate, if the run recorded one, or with plain ones. */
    public BatchMeans controlled(boolean wanted) {
        return new BatchMeans(this, collector, model, wanted && control().jobs() > 0);
    }

    /** What the control variate came to in the part that counts. */
    public ControlSums control() {
        return jackknife().control();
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

    /** The times from the first attempt to the answer, for a class that has clients. */
    public HistogramSnapshot timesToAnswer(String className) {
        return Objects.requireNonNull(groupTotals().get(RequestRecorder.group(className)))
                .responses();
    }

    /** The plain figure alone, which is cheaper than an estimate; NaN if it is undefined. */
    public double value(Metric metric) {
        return jackknife().replicates(metric, 0)[0];
    }

    /** The figure for a search: a mean is corrected even where that gains little, so that it moves smoothly with a policy. */
    public double smoothValue(Metric metric) {
        Correction correction = new Correction(control());
        boolean mean = metric.terms()
                .allMatch(term -> term instanceof Metric.Basic of
                        && (of.statistic().equals(Statistic.MEAN)
                                || of.statistic().equals(Statistic.WEIGHTED)));
        if (!mean || !corrects(metric) || !correction.longEnough()) {
            return value(metric);
        }
        double[] values = replicates(metric);
        double slope = Regression.fit(values, jackknife().controlReplicates()).slope();
        return Double.isFinite(slope) ? correction.value(metric, values[0], slope) : values[0];
    }

    public BatchEstimate estimate(Metric metric) {
        double[] values = replicates(metric);
        BatchEstimate plain = plain(metric, values);
        BatchEstimate best = corrects(metric)
                ? new Correction(control())
                        .apply(
                                metric,
                                plain,
                                floored(
                                        metric,
                                        Regression.fit(values, jackknife().controlReplicates())))
                : plain;
        return controlled && oneRun && !best.corrected()
                ? plain.withError(Correction.STOPPING * plain.error(), plain.batches())
                : best;
    }

    /** How a metric follows the control over the batches; nothing if the run cannot show that. */
    public Optional<Regression> regression(Metric metric) {
        return control().jobs() > 0 && batches.size() >= Batching.FEWEST && Correction.covers(metric)
                ? Optional.of(floored(
                                metric,
                                Regression.fit(replicates(metric), jackknife().controlReplicates())))
                        .filter(fit -> Double.isFinite(fit.slope()) && Double.isFinite(fit.error()))
                : Optional.empty();
    }

    /** The same for a slope that is known from elsewhere. It takes {@link #FEWEST_RUNS} batches. */
    public Regression regression(Metric metric, double slope) {
        return floored(
                metric,
                Regression.withSlope(slope, replicates(metric), jackknife().controlReplicates()));
    }

    private boolean corrects(Metric metric) {
        return controlled && settled && batches.size() >= FEWEST_TO_REGRESS && Correction.covers(metric);
    }

    private Regression floored(Metric metric, Regression fit) {
        return new Regression(fit.slope(), Math.max(fit.error(), leastError(metric)), fit.batches());
    }

    /** Long waits come in bursts, so seeing none does not show that there are none. */
    private double leastError(Metric metric) {
        return metric instanceof Metric.Basic of && of.isShare()
                ? (double) Batching.FEWEST / (double) (1 + completed(of))
                : 0;
    }

    private double[] replicates(Metric metric) {
        return jackknife().replicates(metric, batches.size() < Batching.FEWEST ? 0 : batches.size());
    }

    private BatchEstimate plain(Metric metric, double[] values) {
        double error = Math.max(Jackknife.error(values), leastError(metric));
        if (metric instanceof Metric.Answered share) {
            error = Math.max(error, (double) Batching.FEWEST / (double) (1 + completed(share.className())));
        }
        if (metric instanceof Metric.Loss loss) {
            // Losses come in bursts too.
            error = Math.max(error, (double) Batching.FEWEST / (double) (1 + completed(loss.className())));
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
        double value = metric instanceof Metric.Basic of && of.statistic().equals(Statistic.MAX)
                ? withUnfinished(of)
                : values[0];
        return new BatchEstimate(
                value,
                error,
                batches.size(),
                signed,
                settled && metric.terms().allMatch(this::hasEnoughJobs),
                model.allowance(metric, (double) completed),
                metric.compound() || (metric.isShare() && metric instanceof Metric.Basic),
                value);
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
