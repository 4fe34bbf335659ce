package dev.ripen.bench;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.distribution.Lognormal;
import dev.ripen.traces.internal.distribution.Pareto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;

/** The queues of {@link Calibration}. Each has a mean service of 1 s. */
final class CalibrationGrid {
    /** A figure whose true value is known. */
    record Truth(Metric metric, double value) {}

    /** A scenario, and what is true of it. */
    record Cell(String name, String yaml, Supplier<List<Truth>> truths) {}

    private record Size(String name, Distribution distribution) {
        boolean markov() {
            return distribution instanceof Exponential;
        }

        String open(int servers, double load, String... classes) {
            return classes(classes) + "servers: " + servers + "\narrivals: {type: poisson, load: " + load + "}\n";
        }

        String classes(String... names) {
            return Arrays.stream(names)
                    .map(own -> own + ": {service: {mean: 1, type: " + name + "}}")
                    .collect(Collectors.joining(", ", "classes: {", "}\n"));
        }

        double fcfsMean(int servers, double load) {
            return markov() ? TrueWaits.markovMean(servers, load) : load * distribution.secondMoment() / 2 / (1 - load);
        }

        List<Truth> fcfs(int servers, double load) {
            return List.of(
                    mean("a", fcfsMean(servers, load)),
                    p99(markov() ? TrueWaits.markovP99(servers, load) : TrueWaits.generalP99(distribution, load)));
        }
    }

    private static final Size EXPONENTIAL = new Size("exponential", new Exponential(1));
    private static final Size LOGNORMAL = new Size("lognormal, sigma: 1", Lognormal.withMean(1, 1));
    private static final Size WIDE_LOGNORMAL = new Size("lognormal, sigma: 1.5", Lognormal.withMean(1, 1.5));

    private CalibrationGrid() {}

    static Stream<Cell> cells() {
        List<Cell> cells = new ArrayList<>();
        Stream.of(EXPONENTIAL, WIDE_LOGNORMAL, pareto(3.5), pareto(2.2), pareto(1.2))
                .forEach(size -> addFixedLength(size, cells));
        for (double load : List.of(0.5, 0.8, 0.95)) {
            for (int servers : List.of(1, 8)) {
                addStopped(EXPONENTIAL, servers, load, load < 0.6 ? "5%" : load < 0.9 ? "3%" : "2%", cells);
            }
        }
        addStopped(EXPONENTIAL, 1, 0.9, "10%", cells);
        addStopped(EXPONENTIAL, 1, 0.98, "5%", cells);
        addStopped(EXPONENTIAL, 32, 0.9, "5%", cells);
        addStopped(LOGNORMAL, 1, 0.9, "3%", cells);
        addStopped(WIDE_LOGNORMAL, 1, 0.7, "10%", cells);
        addStopped(pareto(4.5), 1, 0.9, "2%", cells);
        return cells.stream();
    }

    private static void addFixedLength(Size size, List<Cell> cells) {
        for (int servers : size.markov() ? List.of(1, 8, 64) : List.of(1)) {
            for (double load :
                    size.distribution.tailIndex() <= 2 ? List.<Double>of() : List.of(0.3, 0.7, 0.9, 0.97, 0.99)) {
                cells.add(new Cell(
                        "fixed " + size.name + ", load " + load + " on " + servers,
                        size.open(servers, load, "a") + "policy: fcfs",
                        () -> size.fcfs(servers, load)));
            }
        }
        for (int servers : size.markov() ? List.of(1, 64) : List.of(1)) {
            for (int buffer : List.of(20, 250)) {
                Truth mean = mean("a", (double) buffer / servers);
                cells.add(new Cell(
                        "fixed " + size.name + ", closed " + buffer + " on " + servers,
                        size.classes("a") + "servers: " + servers + "\narrivals: closed\nbuffer: " + buffer
                                + "\npolicy: fcfs",
                        () -> size.markov()
                                ? List.of(
                                        mean,
                                        p99(new GammaDistribution(null, buffer, 1.0 / servers)
                                                .inverseCumulativeProbability(0.99)))
                                : List.of(mean)));
            }
        }
    }

    private static void addStopped(Size size, int servers, double load, String precision, List<Cell> cells) {
        String name = " to " + precision + ", " + size.name + ", load " + load + " on " + servers;
        String run = "run: {precision: " + precision + "}\n";
        double fcfs = size.fcfsMean(servers, load);
        cells.add(new Cell("fcfs" + name, run + size.open(servers, load, "a") + "policy: fcfs", () -> {
            List<Truth> truths = new ArrayList<>(size.fcfs(servers, load));
            if (size.markov()) {
                double limit = 2 / (servers * (1 - load));
                truths.add(new Truth(
                        new Metric.Basic(Quantity.WAIT, Statistic.within(limit), "a"),
                        1 - fcfs * servers * (1 - load) * Math.exp(-2)));
            }
            return truths;
        }));
        String classes = run + size.open(servers, load, "a", "b", "c");
        cells.add(new Cell(
                "priority" + name,
                classes + "policy: {type: priority, level: {a: 1, b: 2, c: 3}}",
                () -> means(TrueWaits.cobham(fcfs, load, 3))));
        cells.add(new Cell(
                "proportional" + name,
                classes + "policy: {type: proportional, b: {a: 1, b: 2, c: 4}}",
                () -> means(TrueWaits.kleinrock(fcfs, load, 1, 2, 4))));
    }

    private static List<Truth> means(double[] waits) {
        return List.of(
                mean("a", waits[0]),
                mean("b", waits[1]),
                mean("c", waits[2]),
                new Truth(
                        new Metric.Ratio(Metric.mean(Quantity.WAIT, "a"), Metric.mean(Quantity.WAIT, "c")),
                        waits[0] / waits[2]));
    }

    private static Truth mean(String className, double value) {
        return new Truth(Metric.mean(Quantity.WAIT, className), value);
    }

    private static Truth p99(double value) {
        return new Truth(new Metric.Basic(Quantity.WAIT, Statistic.P99, "a"), value);
    }

    private static Size pareto(double shape) {
        return new Size("pareto, shape: " + shape, Pareto.withMean(shape, 1));
    }
}
