package dev.ripen.scenario.internal.run;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.queue.TraceTraffic;
import dev.ripen.emulator.internal.record.HistogramSnapshot;
import dev.ripen.emulator.internal.run.BlockListener;
import dev.ripen.emulator.internal.run.JobTable;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.trace.Trace;
import dev.ripen.traces.internal.trace.TraceSummary;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** The load, the queue and the waits of a replay, in periods of equal length by time of arrival. One thread fills it. */
public final class WaitsOverTime implements BlockListener {
    private static final int MOST_PERIODS = 96;
    private static final int FEWEST_JOBS = 25;

    /** Classes beyond the busiest this many count only among all jobs. */
    private static final int MOST_CLASSES = 40;

    /** The usual lengths of a period, in seconds. Beyond either end they go by powers of ten. */
    private static final double[] WIDTHS = {
        1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400, 172_800, 604_800
    };

    /** The figures of some waits; NaN if there are none. Percentiles are within 1%. */
    public record Waits(long jobs, double mean, double p50, double p99) {}

    /** The waits of one class in one period. */
    private static final class Cell {
        final Histogram histogram = new Histogram(2);
        double sum;
    }

    private final TraceTraffic replay;
    private final int servers;
    private final double width;

    /** How far into its period the first job arrived, so that periods of real dates begin at round times. */
    private final double offset;

    private final double unit;
    private final List<String> classes;

    /** By class index: its place among the classes that are kept apart, or the place after them. */
    private final int[] rowOf;

    /** By that place, and then by period. */
    private final @Nullable Cell[][] cells;

    /** By that place, the waits of the whole run at the precision of a run's own tables; empty if the trace recorded none to compare. */
    private final List<Histogram> whole;

    private final double[] longest;

    private final double[] work;

    /** The seconds of waiting that lie in each period, but for those of jobs that wait throughout it. */
    private final double[] partly;

    /** At each period, the change in the number of jobs that wait throughout. */
    private final long[] throughout;

    WaitsOverTime(TraceTraffic replay, int servers) {
        this.replay = replay;
        this.servers = servers;
        TraceSummary trace = replay.trace().summary();
        double span = trace.span() * replay.stretch();
        long wanted = Math.max(1, Math.min(MOST_PERIODS, trace.jobs() / FEWEST_JOBS));
        width = roundUp(wanted == 1 ? 2 * span : span / (double) wanted);
        offset = firstArrival()
                .filter(first -> wanted > 1)
                .map(first -> ((double) first.getEpochSecond() % width + first.getNano() / 1e9) % width)
                .orElse(0.0);
        unit = Math.scalb(1.0, Math.getExponent(replay.scale(servers, 1).resolution()));
        Set<String> busiest = trace.classes().entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MOST_CLASSES)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        classes = trace.classNames().stream().filter(busiest::contains).toList();
        rowOf = trace.classNames().stream()
                .mapToInt(name -> busiest.contains(name) ? classes.indexOf(name) : classes.size())
                .toArray();
        work = new double[(int) ((span + offset) / width) + 1];
        cells = new Cell[classes.size() + 1][work.length];
        whole = Stream.generate(() -> new Histogram(3))
                .limit(Double.isNaN(replay.trace().recorded().meanWait()) ? 0 : cells.length)
                .toList();
        longest = new double[cells.length];
        partly = new double[work.length + 1];
        throughout = new long[work.length + 2];
    }

    /** The waits that the trace itself recorded, over the same periods as its replay at the recorded pace. */
    static WaitsOverTime recorded(Trace trace, int servers) {
        WaitsOverTime series = new WaitsOverTime(new TraceTraffic(trace, 1), servers);
        trace.forEachJob(series::add);
        return series;
    }

    @Override
    public void accept(JobRecord job) {
        add(
                job.origin + job.arrival,
                job.classIndex,
                job.width * job.service,
                job.status == JobRecord.Status.COMPLETED ? job.waited : Double.NaN);
    }

    @Override
    public void completed(JobTable jobs, int rows) {
        for (int row = 0; row < rows; row++) {
            add(jobs.origin[row] + jobs.arrival[row], jobs.classIndex[row], jobs.service[row], jobs.waited(row));
        }
    }

    public int periods() {
        return work.length;
    }

    /** The length of a period, in seconds. */
    public double width() {
        return width;
    }

    /** When the first period begins, if the trace has real dates and is replayed at its own pace. */
    public Optional<Instant> start() {
        return firstArrival().map(first -> first.minusNanos(Math.round(offset * 1e9)));
    }

    /** The classes that have figures of their own. */
    public List<String> classes() {
        return classes;
    }

    /** The work that arrived in a period, over what the servers can do in the part of it that the trace covers. */
    public double load(int period) {
        double covered = Math.min((period + 1) * width, replay.trace().summary().span() * replay.stretch() + offset)
                - Math.max(period * width, offset);
        return covered < width / 4 && periods() > 1 ? Double.NaN : work[period] / covered / servers;
    }

    /** The mean number of jobs that wait during a period. A job's wait counts as if it all came before its service. */
    public double queueLength(int period) {
        return partly[period] / width
                + (double) Arrays.stream(throughout, 0, period + 1).sum();
    }

    /** The waits of the jobs of a class, or of {@link Metric#ALL}, that arrived in the periods from one to before another. */
    public Waits waits(String className, int from, int to) {
        Histogram all = new Histogram(2);
        double sum = 0;
        for (int row = 0; row < cells.length; row++) {
            for (int period = from;
                    period < to && (className.equals(Metric.ALL) || classes.indexOf(className) == row);
                    period++) {
                Cell cell = cells[row][period];
                if (cell != null) {
                    all.add(cell.histogram);
                    sum += cell.sum;
                }
            }
        }
        DoubleUnaryOperator percentile = percent -> all.getTotalCount() == 0
                ? Double.NaN
                : (double) all.lowestEquivalentValue(all.getValueAtPercentile(percent)) * unit;
        return new Waits(
                all.getTotalCount(),
                sum / (double) all.getTotalCount(),
                percentile.applyAsDouble(50),
                percentile.applyAsDouble(99));
    }

    /** The waits of the whole run, with the percentiles that its own tables show. The trace must have recorded waits. */
    Waits waits(String className) {
        Histogram all = new Histogram(3);
        double max = 0;
        for (int row = 0; row < whole.size(); row++) {
            if (className.equals(Metric.ALL) || classes.indexOf(className) == row) {
                all.add(whole.get(row));
                max = Math.max(max, longest[row]);
            }
        }
        Waits coarse = waits(className, 0, periods());
        return all.getTotalCount() == 0
                ? coarse
                : new Waits(
                        coarse.jobs(),
                        coarse.mean(),
                        HistogramSnapshot.percentile(all, 50, unit, max),
                        HistogramSnapshot.percentile(all, 99, unit, max));
    }

    /** The period whose jobs waited longest on average; nothing if there is only one, or if no job waited. */
    public OptionalInt worst() {
        double[] means = IntStream.range(0, periods())
                .mapToDouble(period -> waits(Metric.ALL, period, period + 1).mean())
                .toArray();
        return IntStream.range(0, periods())
                .filter(period -> periods() > 1 && means[period] > 0)
                .reduce((one, other) -> means[other] > means[one] ? other : one);
    }

    /** A period in words: its dates, or else its distance from the first arrival. */
    public String describe(int period) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(
                        width < 1 ? "uuuu-MM-dd HH:mm:ss.SSS" : width < 60 ? "uuuu-MM-dd HH:mm:ss" : "uuuu-MM-dd HH:mm",
                        Locale.ROOT)
                .withZone(ZoneOffset.UTC);
        return "the " + (width % 60 == 0 && width < 7200 ? Math.round(width / 60) + " min" : Durations.format(width))
                + start().map(zero ->
                                " from " + format.format(zero.plusMillis(Math.round(period * width * 1e3))) + " UTC")
                        .orElse(
                                period == 0
                                        ? " at the start"
                                        : " from " + Durations.format(period * width) + " after the start");
    }

    private Optional<Instant> firstArrival() {
        return replay.trace().startTime().filter(first -> replay.stretch() == 1);
    }

    private void add(double arrival, int classIndex, double service, double wait) {
        double from = (arrival + offset) / width;
        int period = Math.min(work.length - 1, (int) from);
        work[period] += service;
        if (Double.isNaN(wait)) {
            return;
        }
        Cell cell = cells[rowOf[classIndex]][period];
        if (cell == null) {
            cell = new Cell();
            cells[rowOf[classIndex]][period] = cell;
        }
        cell.histogram.recordValue((long) Math.min(0x1p61, wait / unit));
        cell.sum += wait;
        if (!whole.isEmpty()) {
            whole.get(rowOf[classIndex]).recordValue((long) Math.min(0x1p61, wait / unit));
            longest[rowOf[classIndex]] = Math.max(longest[rowOf[classIndex]], wait);
        }
        double to = Math.min(work.length, from + wait / width);
        if ((int) to == period) {
            partly[period] += wait;
        } else if (from < work.length) {
            partly[period] += (period + 1 - from) * width;
            partly[(int) to] += (to - Math.floor(to)) * width;
            throughout[period + 1]++;
            throughout[(int) to]--;
        }
    }

    private static double roundUp(double seconds) {
        double power = Math.pow(10, Math.floor(Math.log10(seconds)));
        return seconds == 0
                ? 1
                : DoubleStream.concat(
                                seconds > 1 ? Arrays.stream(WIDTHS) : DoubleStream.empty(),
                                DoubleStream.of(1, 2, 5, 10).map(step -> step * power))
                        .filter(round -> round >= seconds)
                        .findFirst()
                        .orElseThrow();
    }
}
