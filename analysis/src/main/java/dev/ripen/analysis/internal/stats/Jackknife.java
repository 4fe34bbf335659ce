package dev.ripen.analysis.internal.stats;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.emulator.internal.record.ClassStats;
import dev.ripen.emulator.internal.record.ControlSums;
import dev.ripen.emulator.internal.record.HistogramSnapshot;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.record.RequestRecorder;
import dev.ripen.emulator.internal.record.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** Works a metric out on some batches of a run, and again with one batch after another left out. */
record Jackknife(List<String> classes, List<List<Segment>> batches, DetailCollector collector, long warmUpJobs) {
    /** One class's tallies, or with {@link Metric#ALL} every class's. */
    List<ClassStats> tallies(String className) {
        return tallies(className, batches);
    }

    /** The tallies from which a metric is worked out. */
    List<ClassStats> tallies(Metric.Basic of) {
        return tallies(of, batches);
    }

    Percentiles spread(Metric.Basic of) {
        return new Percentiles(readings(of, batches));
    }

    /** The metric on the whole sample, followed by its value without each of the first {@code count} batches. */
    double[] replicates(Metric metric, int count) {
        if (metric instanceof Metric.Ratio ratio) {
            return combine(ratio.left(), ratio.right(), count, (x, y) -> y == 0 ? Double.NaN : x / y);
        }
        if (metric instanceof Metric.Difference difference) {
            return combine(difference.left(), difference.right(), count, (x, y) -> x - y);
        }
        if (metric instanceof Metric.Loss loss) {
            return quotients(
                    from -> tallies(loss.className(), from), count, tally -> (double) loss.count(tally), tally ->
                            (double) (tally.dropped() + tally.completed()));
        }
        if (metric instanceof Metric.OfTasks of) {
            double[] part = of.missed()
                    ? sums(from -> group(of.group(true), from), count, tally -> (double) tally.completed())
                    : sums(from -> tallies(of.className(), from), count, ClassStats::work);
            double[] whole = of.missed()
                    ? sums(from -> group(of.group(false), from), count, tally -> (double) tally.completed())
                    : sums(from -> tallies(Metric.ALL, from), count, ClassStats::work);
            return MathArrays.ebeDivide(part, whole);
        }
        if (metric instanceof Metric.Answered share) {
            return quotients(
                    from -> requests(share.className(), from),
                    count,
                    tally -> (double) (share.missed() ? tally.dropped() : tally.completed()),
                    tally -> (double) (tally.dropped() + tally.completed()));
        }
        if (metric instanceof Metric.Detail detail) {
            return collector.replicates(detail, warmUpJobs, count);
        }
        Metric.Basic of = (Metric.Basic) metric;
        Quantity quantity = of.quantity();
        return switch (of.statistic().kind()) {
            case MEAN ->
                quotients(
                        from -> tallies(of, from),
                        count,
                        tally -> tally.of(quantity).sum(),
                        tally -> (double) tally.of(quantity).count());
            case WEIGHTED -> quotients(from -> tallies(of, from), count, ClassStats::weightedWait, ClassStats::work);
            case MAX, PERCENTILE, WITHIN -> {
                Percentiles all = spread(of);
                yield IntStream.rangeClosed(0, count)
                        .mapToDouble(i -> i == 0
                                ? all.of(of.statistic())
                                : all.without(readings(of, batches.subList(i - 1, i)), of.statistic()))
                        .toArray();
            }
        };
    }

    ControlSums control() {
        return control(batches);
    }

    /** The control's deviation from its exact mean, in the form of {@link #replicates}. */
    double[] controlReplicates() {
        ControlSums all = control();
        return IntStream.rangeClosed(0, batches.size())
                .mapToDouble(i -> (i == 0 ? all : all.minus(control(batches.subList(i - 1, i)))).deviation())
                .toArray();
    }

    /** The standard error that some replicates show; NaN if there are none. */
    static double error(double[] replicates) {
        int count = replicates.length - 1;
        double mean = Arrays.stream(replicates).skip(1).average().orElse(Double.NaN);
        double squares = Arrays.stream(replicates)
                .skip(1)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return Double.isNaN(mean) ? Double.NaN : Math.sqrt(squares * (count - 1) / count);
    }

    private static ControlSums control(List<List<Segment>> from) {
        return from.stream().flatMap(List::stream).map(Segment::control).reduce(ControlSums.NONE, ControlSums::plus);
    }

    /** The tallies of requests. Those of a class with no clients are its jobs. */
    private List<ClassStats> requests(String className, List<List<Segment>> from) {
        List<String> wanted = className.equals(Metric.ALL) ? classes : List.of(className);
        return from.stream()
                .flatMap(List::stream)
                .flatMap(segment -> wanted.stream()
                        .map(name -> segment.groups()
                                .getOrDefault(
                                        RequestRecorder.group(name),
                                        segment.classes().get(classes.indexOf(name)))))
                .toList();
    }

    private double[] combine(Metric left, Metric right, int count, DoubleBinaryOperator operator) {
        double[] x = replicates(left, count);
        double[] y = replicates(right, count);
        Arrays.setAll(x, i -> operator.applyAsDouble(x[i], y[i]));
        return x;
    }

    private double[] quotients(
            Function<List<List<Segment>>, List<ClassStats>> tallies,
            int count,
            ToDoubleFunction<ClassStats> top,
            ToDoubleFunction<ClassStats> bottom) {
        List<ClassStats> all = tallies.apply(batches);
        double topSum = all.stream().mapToDouble(top).sum();
        double bottomSum = all.stream().mapToDouble(bottom).sum();
        double[] result = new double[count + 1];
        for (int i = 0; i <= count; i++) {
            List<ClassStats> out = i == 0 ? List.of() : tallies.apply(batches.subList(i - 1, i));
            double rest = bottomSum - out.stream().mapToDouble(bottom).sum();
            result[i] = rest > 0 ? (topSum - out.stream().mapToDouble(top).sum()) / rest : Double.NaN;
        }
        return result;
    }

    private double[] sums(
            Function<List<List<Segment>>, List<ClassStats>> tallies, int count, ToDoubleFunction<ClassStats> figure) {
        double all = tallies.apply(batches).stream().mapToDouble(figure).sum();
        return IntStream.rangeClosed(0, count)
                .mapToDouble(i -> i == 0
                        ? all
                        : all
                                - tallies.apply(batches.subList(i - 1, i)).stream()
                                        .mapToDouble(figure)
                                        .sum())
                .toArray();
    }

    private List<HistogramSnapshot> readings(Metric.Basic of, List<List<Segment>> from) {
        return tallies(of, from).stream().map(tally -> tally.of(of.quantity())).toList();
    }

    /** None if the metric needs a group that the run did not record. */
    private List<ClassStats> tallies(Metric.Basic of, List<List<Segment>> from) {
        if (!of.needsGroup()) {
            return tallies(of.className(), from);
        }
        return group(of.group(), from);
    }

    private static List<ClassStats> group(String group, List<List<Segment>> from) {
        return from.stream()
                .flatMap(List::stream)
                .flatMap(segment -> Stream.ofNullable(segment.groups().get(group)))
                .toList();
    }

    private List<ClassStats> tallies(String className, List<List<Segment>> from) {
        int classIndex = classes.indexOf(className);
        if (classIndex < 0 && !className.equals(Metric.ALL)) {
            throw new IllegalArgumentException("unknown class " + className);
        }
        List<ClassStats> tallies = new ArrayList<>();
        for (List<Segment> batch : from) {
            for (Segment segment : batch) {
                tallies.addAll(
                        classIndex < 0 ? segment.classes() : segment.classes().subList(classIndex, classIndex + 1));
            }
        }
        return tallies;
    }
}
