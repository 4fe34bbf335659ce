package dev.ripen.analysis.internal.stats;

import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.emulator.internal.record.DoublingSeries;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Watches one run for the {@link Metric.Detail}s that were asked for beforehand. It keeps sums for at most 256
 * intervals of the run, which double in length, so that they can be batched as the other figures are.
 */
public final class DetailCollector implements Consumer<JobRecord> {
    private static final int INTERVALS = 256;

    /** The sums of one metric: those of the past intervals, and of the current one. */
    private static final class Series {
        final Metric.Detail metric;
        final Accumulator accumulator;
        final DoublingSeries<double[]> past = new DoublingSeries<>(INTERVALS, MathArrays::ebeAdd);
        double[] current;

        /** Negative for all classes. */
        private final int classIndex;

        Series(Metric.Detail metric, int classIndex, Accumulator accumulator) {
            this.metric = metric;
            this.classIndex = classIndex;
            this.accumulator = accumulator;
            current = new double[accumulator.width()];
        }

        boolean covers(int other) {
            return classIndex < 0 || classIndex == other;
        }

        void endInterval() {
            past.add(current);
            current = new double[current.length];
        }

        /** The sums over some of the intervals, of which the current one is the last. */
        double[] sum(int from, int to) {
            return Stream.concat(past.items().stream(), Stream.<double[]>of(current))
                    .limit(to)
                    .skip(from)
                    .reduce(new double[current.length], MathArrays::ebeAdd);
        }
    }

    private final Series[] lines;
    private long inInterval;

    /**
     * Makes a collector for the details among the metrics.
     *
     * @param predictable the variance of response per second of size that is still predictable; NaN if there is none
     */
    public DetailCollector(List<String> classes, List<Metric> metrics, double meanService, double predictable) {
        this(classes, metrics, meanService, predictable, 0);
    }

    /** The same for one pool of so many servers, which has a utilisation. */
    public DetailCollector(
            List<String> classes, List<Metric> metrics, double meanService, double predictable, int servers) {
        lines = metrics.stream()
                .flatMap(Metric::details)
                .distinct()
                .map(metric -> {
                    Accumulator accumulator = switch (metric.figure()) {
                        case BACKLOG -> new BacklogAccumulator();
                        case UTILISATION -> new UtilisationAccumulator(servers);
                        case PREDICTABLE -> new PredictabilityAccumulator(predictable, meanService);
                        default -> new MomentAccumulator(metric.figure());
                    };
                    return new Series(metric, classes.indexOf(metric.className()), accumulator);
                })
                .toArray(Series[]::new);
    }

    /** A collector that measures nothing. */
    public static DetailCollector none() {
        return new DetailCollector(List.of(), List.of(), 1, Double.NaN);
    }

    /** The listeners with this collector among them, if it has anything to measure. */
    public RunListeners joining(RunListeners listeners) {
        return lines.length == 0 ? listeners : listeners.onDeparture(this);
    }

    /** A job leaves the whole system. */
    @Override
    public void accept(JobRecord job) {
        if (job.status == JobRecord.Status.UNFINISHED) {
            return;
        }
        leave(Metric.Detail.WHOLE, job);
        if (++inInterval == lines[0].past.span()) {
            inInterval = 0;
            Arrays.stream(lines).forEach(Series::endInterval);
        }
    }

    /** A job leaves a stage, counted from 1. */
    public void leave(int stage, JobRecord job) {
        for (Series line : lines) {
            if (line.metric.sizes().holds(job.service) && line.metric.stage() == stage && line.covers(job.classIndex)) {
                line.accumulator.see(job, line.current);
            }
        }
    }

    /** One value of a figure of packets, from a flow of this class and size. */
    public void packet(DetailKind figure, JobRecord flow, double value) {
        for (Series line : lines) {
            if (line.metric.figure() == figure
                    && line.covers(flow.classIndex)
                    && line.metric.sizes().holds(flow.service)) {
                MomentAccumulator.add(value, flow.service, line.current);
            }
        }
    }

    boolean collects(Metric.Detail metric) {
        return line(metric).isPresent();
    }

    /** The number of values behind a figure. */
    double count(Metric.Detail metric) {
        return line(metric).map(line -> line.sum(0, INTERVALS)[0]).orElse(0.0);
    }

    /** The figure after the warm-up, followed by its value without each of so many batches. */
    double[] replicates(Metric.Detail metric, long warmUpJobs, int batches) {
        double[] values = new double[batches + 1];
        Arrays.fill(values, Double.NaN);
        line(metric).ifPresent(line -> {
            int first = (int) ((warmUpJobs + line.past.span() - 1) / line.past.span());
            int kept = line.past.size() + 1 - first;
            double[] all = line.sum(first, INTERVALS);
            values[0] = line.accumulator.figure(all);
            for (int b = 0; b < batches; b++) {
                double[] out = line.sum(first + b * kept / batches, first + (b + 1) * kept / batches);
                values[b + 1] = line.accumulator.figure(MathArrays.ebeSubtract(all, out));
            }
        });
        return values;
    }

    private Optional<Series> line(Metric.Detail metric) {
        return Arrays.stream(lines).filter(line -> line.metric.equals(metric)).findFirst();
    }
}
