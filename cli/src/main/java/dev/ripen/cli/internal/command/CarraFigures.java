package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.check.CheckOutcome;
import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.Percentiles;
import dev.ripen.cli.internal.page.Figure;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;

/** Figures 2 to 6 of Carra and Michiardi, from runs of the bundled examples. One thread uses it, once. */
final class CarraFigures {
    static final String TITLE = "Carra and Michiardi, Figures 2 to 6";

    private static final int[] BUFFERS = {50, 100, 175, 250};
    private static final int DENSITY_BUFFER = 5000;

    /** Three for the densities, and five at each buffer. */
    private static final int RUNS = 3 + 5 * BUFFERS.length;

    /** A scenario, and its run. */
    private record Run(Experiment experiment, Result result) {}

    private final Map<String, String> examples = Examples.all();
    private final double effort;
    private final DoubleConsumer progress;
    private final AtomicInteger done = new AtomicInteger();

    /** {@code effort} multiplies the length of every run. */
    CarraFigures(double effort, DoubleConsumer progress) {
        this.effort = effort;
        this.progress = progress;
    }

    List<Figure> all() {
        return List.of(
                densities(),
                churn(),
                waits("Figure 4: a swarm under proportional priority", "Corollary 1", "fig4-swarm-proportional"),
                waits("Figure 5: a swarm under additive priority", "Corollary 3", "fig5-swarm-additive"),
                fromFastest());
    }

    /** In a long queue all jobs leave at one priority, which Little's law fixes. So a wait is a function of its coefficient. */
    private Figure densities() {
        double level = DENSITY_BUFFER * 49 / Math.log(50);
        double offset = DENSITY_BUFFER - 2501 / 2.0;
        List<Run> runs = ParallelRunner.all()
                .map(
                        3,
                        index -> run(
                                index == 1 ? "fig2-proportional" : "fig2-additive",
                                1e6,
                                index == 0 ? List.of("policy=null", "policy=fcfs") : List.of()));
        return new Figure(
                "Figure 2: the density of waits",
                "Each job draws b from 1 to 50, or a from 1 to 2500. Theory is the limit for a long queue, where the density under proportional priority falls as the square of the wait.",
                "wait, s",
                "density, per s",
                true,
                List.of(
                        density(
                                "FCFS",
                                runs.get(0),
                                4750,
                                5250,
                                50,
                                new GammaDistribution(null, DENSITY_BUFFER, 1)::cumulativeProbability),
                        density(
                                "proportional",
                                runs.get(1),
                                1000,
                                64_000,
                                1000,
                                wait -> share((50 - level / wait) / 49)),
                        density("additive", runs.get(2), 3500, 6500, 250, wait -> share((wait - offset - 1) / 2499))));
    }

    private static double share(double value) {
        return Math.max(0, Math.min(1, value));
    }

    private static Figure.Series density(String name, Run run, int from, int to, int step, DoubleUnaryOperator theory) {
        Percentiles waits = run.result.sample().spread(Quantity.WAIT, Metric.ALL);
        return new Figure.Series(
                name,
                IntStream.iterate(from, low -> low < to, low -> low + step)
                        .mapToObj(low -> new Figure.Point(
                                low + step / 2.0,
                                (waits.of(Statistic.within(low + step)) - waits.of(Statistic.within(low))) / step,
                                Double.NaN,
                                Double.NaN,
                                (theory.applyAsDouble(low + step) - theory.applyAsDouble(low)) / step))
                        .toList());
    }

    private Figure churn() {
        List<Run> proportional = byBuffer("fig3-churn");
        List<Run> additive = byBuffer(
                "fig3-churn",
                "policy=null",
                "policy={type: additive, a: {b1: 50min, b2: 30min, b4: 15min, b10: 1min}}");
        ToDoubleBiFunction<Run, Metric> theory =
                (run, metric) -> predicted(run.experiment.predict().stream(), "eq-11", metric);
        return new Figure(
                "Figure 3: download times under churn",
                "Theory is Eq. 12 for equal shares, which is all that the paper draws. The swarm departs from it as the buffer grows: faster classes download more, and Little's law lets churn move time between classes but add none.",
                "buffer",
                "mean download time, min",
                false,
                List.of(
                        series("b = 1", proportional, Metric.mean(Quantity.RESPONSE, "b1"), 60, theory),
                                series("b = 10", proportional, Metric.mean(Quantity.RESPONSE, "b10"), 60, theory),
                        series("a = 50 min", additive, Metric.mean(Quantity.RESPONSE, "b1"), 60, theory),
                                series("a = 1 min", additive, Metric.mean(Quantity.RESPONSE, "b10"), 60, theory)));
    }

    private Figure waits(String title, String corollary, String example) {
        List<Run> runs = byBuffer(example);
        String source = corollary.toLowerCase(Locale.ROOT).replace(' ', '-');
        return new Figure(
                title,
                "Theory is " + corollary
                        + ", for the mix of downloads that was measured. It is a limit for large buffers.",
                "buffer",
                "mean wait, s",
                false,
                byClass(
                        runs,
                        Quantity.WAIT,
                        (run, metric) ->
                                predicted(run.result.checks().stream().map(CheckOutcome::prediction), source, metric)));
    }

    private Figure fromFastest() {
        return new Figure(
                "Figure 6: a swarm under churn",
                "Theory is Eq. 12, started from the measured time of the fastest class, which therefore agrees by construction.",
                "buffer",
                "mean download time, s",
                false,
                byClass(
                        byBuffer("fig6-churn"),
                        Quantity.RESPONSE,
                        (run, metric) -> run.result.tables().stream()
                                .filter(table -> table.key().equals("fromFastest"))
                                .flatMap(table -> table.rows().stream())
                                .filter(row -> metric.equals(Metric.mean(
                                        Quantity.RESPONSE, row.get(0).toString())))
                                .mapToDouble(row -> ((Number) row.get(1)).doubleValue())
                                .findFirst()
                                .orElse(Double.NaN)));
    }

    private static double predicted(Stream<Prediction> theory, String source, Metric metric) {
        return theory.filter(
                        claim -> claim.source().equals(source) && claim.metric().equals(metric))
                .mapToDouble(Prediction::value)
                .findFirst()
                .orElse(Double.NaN);
    }

    private static List<Figure.Series> byClass(
            List<Run> runs, Quantity quantity, ToDoubleBiFunction<Run, Metric> theory) {
        return runs.get(0).experiment.classes().stream()
                .map(name -> series(
                        name.charAt(0) + " = " + name.substring(1), runs, Metric.mean(quantity, name), 1, theory))
                .toList();
    }

    private static Figure.Series series(
            String name, List<Run> runs, Metric metric, double unit, ToDoubleBiFunction<Run, Metric> theory) {
        return new Figure.Series(
                name,
                IntStream.range(0, runs.size())
                        .mapToObj(index -> {
                            BatchEstimate mean = runs.get(index).result.sample().estimate(metric);
                            BatchEstimate.Interval ci =
                                    mean.ci95().orElse(new BatchEstimate.Interval(Double.NaN, Double.NaN));
                            return new Figure.Point(
                                    BUFFERS[index],
                                    mean.value() / unit,
                                    ci.low() / unit,
                                    ci.high() / unit,
                                    theory.applyAsDouble(runs.get(index), metric) / unit);
                        })
                        .toList());
    }

    /** A larger buffer takes longer to settle. */
    private List<Run> byBuffer(String example, String... changes) {
        return ParallelRunner.all()
                .map(
                        BUFFERS.length,
                        index -> run(
                                example,
                                12_000.0 * BUFFERS[index],
                                Stream.concat(Arrays.stream(changes), Stream.of("buffer=" + BUFFERS[index]))
                                        .toList()));
    }

    private Run run(String example, double jobs, List<String> changes) {
        ConfigNode root = ConfigReader.read(Objects.requireNonNull(examples.get("papers/carra-" + example)), example);
        for (String change : changes) {
            root = Overrides.apply(root, "--set", change);
        }
        try (Experiment read = ScenarioParser.read(root, new ParseContext(PolicyRegistry.builtIn(), Path.of("")))) {
            Result result = read.withPlan(read.plan().withJobs((long) (effort * jobs)))
                    .run(EngineKind.VIRTUAL, RunListeners.NONE);
            if (result.outcome().partial()) {
                throw new CancellationException("interrupted");
            }
            progress.accept((double) done.incrementAndGet() / RUNS);
            return new Run(read, result);
        }
    }
}
