package dev.ripen.analysis.internal.stats;

import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.math3.util.MathArrays;

/**
 * Watches one run for the {@link Metric.Detail}s that were asked for beforehand. It keeps sums for at most 256
 * stretches of the run, which double in length, so that they can be batched as the other figures are.
 */
public final class DetailCollector implements Consumer<JobRecord> {
    private static final int STRETCHES = 256;

    /** {@code type} is the class index, or -1 for all. */
    private record Series(Metric.Detail metric, int type, Accumulator accumulator, double[][] stretches) {
        boolean covers(int classIndex) {
            return type < 0 || type == classIndex;
        }
    }

    private final Series[] lines;
    private int stretch;
    private long length = 1;
    private long inStretch;

    /**
     * Makes a collector for the details among the metrics.
     *
     * @param predictable the variance of response per second of size that is still predictable; NaN if there is none
     */
    public DetailCollector(List<String> classes, List<Metric> metrics, double meanService, double predictable) {
        lines = metrics.stream()
                .flatMap(Metric::details)
                .distinct()
                .map(metric -> {
                    Accumulator accumulator = switch (metric.figure()) {
                        case BACKLOG -> new BacklogAccumulator();
                        case PREDICTABLE -> new PredictabilityAccumulator(predictable, meanService);
                        default -> new MomentAccumulator(metric.figure());
                    };
                    return new Series(
                            metric,
                            classes.indexOf(metric.className()),
                            accumulator,
                            new double[STRETCHES][accumulator.width()]);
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
    public void accept(JobRecord task) {
        if (task.status == JobRecord.Status.UNFINISHED) {
            return;
        }
        leave(Metric.Detail.WHOLE, task);
        if (++inStretch == length) {
            inStretch = 0;
            if (++stretch == STRETCHES) {
                mergePairs();
            }
        }
    }

    /** A job leaves a stage, counted from 1. */
    public void leave(int stage, JobRecord task) {
        for (Series line : lines) {
            if (line.metric.sizes().holds(task.service)
                    && line.metric.stage() == stage
                    && line.covers(task.classIndex)) {
                line.accumulator.see(task, line.stretches[stretch]);
            }
        }
    }

    /** One value of a figure of packets, from a flow of this class and size. */
    public void packet(DetailKind figure, JobRecord flow, double value) {
        for (Series line : lines) {
            if (line.metric.figure() == figure
                    && line.covers(flow.classIndex)
                    && line.metric.sizes().holds(flow.service)) {
                MomentAccumulator.add(value, flow.service, line.stretches[stretch]);
            }
        }
    }

    /** The number of values behind a figure. */
    double count(Metric.Detail metric) {
        return line(metric).map(line -> sum(line, 0, STRETCHES)[0]).orElse(0.0);
    }

    /** The figure after the warm-up, followed by its value without each of so many batches. */
    double[] replicates(Metric.Detail metric, long warmUpJobs, int batches) {
        double[] values = new double[batches + 1];
        Arrays.fill(values, Double.NaN);
        line(metric).ifPresent(line -> {
            int first = (int) ((warmUpJobs + length - 1) / length);
            int kept = stretch + 1 - first;
            double[] all = sum(line, first, stretch + 1);
            values[0] = line.accumulator.figure(all);
            for (int b = 0; b < batches; b++) {
                double[] out = sum(line, first + b * kept / batches, first + (b + 1) * kept / batches);
                values[b + 1] = line.accumulator.figure(MathArrays.ebeSubtract(all, out));
            }
        });
        return values;
    }

    private Optional<Series> line(Metric.Detail metric) {
        return Arrays.stream(lines).filter(line -> line.metric.equals(metric)).findFirst();
    }

    private static double[] sum(Series line, int from, int to) {
        return Arrays.stream(line.stretches, from, to).reduce(new double[line.accumulator.width()], MathArrays::ebeAdd);
    }

    private void mergePairs() {
        for (Series line : lines) {
            Arrays.setAll(
                    line.stretches,
                    i -> i < STRETCHES / 2 ? sum(line, 2 * i, 2 * i + 2) : new double[line.accumulator.width()]);
        }
        stretch = STRETCHES / 2;
        length *= 2;
    }
}
