package dev.ripen.bench;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.check.PredictionChecker;
import dev.ripen.analysis.internal.check.Verdict;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.distribution.Lognormal;
import dev.ripen.traces.internal.distribution.Pareto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;

/**
 * Counts wrong verdicts and the coverage of intervals over a grid of FCFS queues whose true figures are known.
 *
 * <p>The checker is not told the exact values, so the measurement alone decides. Each run meets the claims that are
 * hardest to judge: the true value as an equation and as both bounds, and each of those made false by a hair.
 */
final class Calibration implements Benchmark {
    private static final int SEEDS = Integer.getInteger("seeds", 200);
    private static final double HAIR = 1.001;

    /** A queue with a mean service of 1 s, and its true mean and 99th percentile of the wait; NaN if unknown. */
    private record Cell(String name, String yaml, double mean, double p99) {}

    private record Score(boolean wrong, boolean offered, boolean covered, boolean decisive) {}

    @Override
    public void run(Report report) {
        double worstWrong = 0;
        double worstCoverage = 100;
        for (Cell cell : grid()) {
            Experiment queue = ReferenceScenario.read(cell.yaml + "policy: fcfs");
            List<Metric> metrics =
                    List.of(Metric.mean(Quantity.WAIT, "a"), new Metric.Basic(Quantity.WAIT, Statistic.P99, "a"));
            double[] truths = {cell.mean, cell.p99};
            List<List<Score>> runs = ParallelRunner.all().map(SEEDS, seed -> {
                Result result =
                        queue.withPlan(queue.plan().withSeed(seed + 1)).run(EngineKind.VIRTUAL, RunListeners.NONE);
                return IntStream.range(0, 2)
                        .filter(i -> !Double.isNaN(truths[i]))
                        .mapToObj(i -> judge(result, metrics.get(i), truths[i]))
                        .toList();
            });
            StringBuilder line = new StringBuilder(String.format(Locale.ROOT, "%-44s", cell.name));
            for (int i = 0; i < runs.get(0).size(); i++) {
                int index = i;
                List<Score> all = runs.stream().map(run -> run.get(index)).toList();
                double wrong = percent(all, Score::wrong);
                double offered = percent(all, Score::offered);
                double coverage = offered == 0 ? 100 : 100 * percent(all, Score::covered) / offered;
                line.append(String.format(
                        Locale.ROOT,
                        " | %s wrong %.1f%% offered %3.0f%% cover %5.1f%% decisive %3.0f%%",
                        i == 0 ? "mean" : "p99",
                        wrong,
                        offered,
                        coverage,
                        percent(all, Score::decisive)));
                worstWrong = Math.max(worstWrong, wrong);
                worstCoverage = Math.min(worstCoverage, coverage);
            }
            report.line(line.toString());
        }
        report.atMost("Runs with a wrong verdict, in the worst cell", worstWrong, 2, "%");
        report.atLeast("Coverage of the intervals offered, in the worst cell", worstCoverage, 90, "%");
    }

    /** A run is decisive if it fails both equations that are 40% off, and passes a bound with 40% to spare. */
    private static Score judge(Result result, Metric metric, double truth) {
        PredictionChecker judge = new PredictionChecker(
                result.sample(), 0.05, result.outcome().jobs().completed(), null, false);
        BiFunction<Relation, Double, Verdict> verdict = (relation, factor) -> judge.judge(
                        List.of(Prediction.expected(new Target("", metric, relation, truth * factor))))
                .get(0)
                .verdict();
        boolean falseFail =
                Arrays.stream(Relation.values()).anyMatch(relation -> verdict.apply(relation, 1.0) == Verdict.FAIL)
                        || result.failed();
        boolean falsePass = truth > 0
                && Stream.of(
                                verdict.apply(Relation.AT_MOST, 1 / HAIR), verdict.apply(Relation.AT_LEAST, HAIR),
                                verdict.apply(Relation.EQUAL, 1 / (1.05 * HAIR)),
                                        verdict.apply(Relation.EQUAL, HAIR / 0.95))
                        .anyMatch(Verdict.PASS::equals);
        Optional<BatchEstimate.Interval> ci = result.sample().estimate(metric).ci95();
        return new Score(
                falseFail || falsePass,
                ci.isPresent(),
                ci.filter(interval -> interval.low() <= truth && truth <= interval.high())
                        .isPresent(),
                verdict.apply(Relation.EQUAL, 1.4) == Verdict.FAIL
                        && verdict.apply(Relation.EQUAL, 0.6) == Verdict.FAIL
                        && verdict.apply(Relation.AT_MOST, 1.4) == Verdict.PASS);
    }

    private static double percent(List<Score> all, Predicate<Score> test) {
        return 100.0 * (double) all.stream().filter(test).count() / all.size();
    }

    private static List<Cell> grid() {
        Map<String, Distribution> sizes = new LinkedHashMap<>();
        sizes.put("exponential", new Exponential(1));
        sizes.put("lognormal, sigma: 1.5", Lognormal.withMean(1, 1.5));
        sizes.put("pareto, shape: 3.5", Pareto.withMean(3.5, 1));
        sizes.put("pareto, shape: 2.2", Pareto.withMean(2.2, 1));
        sizes.put("pareto, shape: 1.2", Pareto.withMean(1.2, 1));
        List<Cell> cells = new ArrayList<>();
        sizes.forEach((name, size) -> {
            String classes = "classes: {a: {service: {mean: 1, type: " + name + "}}}\n";
            boolean markov = size instanceof Exponential;
            for (int servers : markov ? List.of(1, 8, 64) : List.of(1)) {
                for (double load : size.tailIndex() <= 2 ? List.<Double>of() : List.of(0.3, 0.7, 0.9, 0.97, 0.99)) {
                    cells.add(new Cell(
                            name + ", load " + load + " on " + servers,
                            classes + "servers: " + servers + "\narrivals: {type: poisson, load: " + load + "}\n",
                            markov ? TrueWaits.markovMean(servers, load) : load * size.secondMoment() / 2 / (1 - load),
                            markov ? TrueWaits.markovP99(servers, load) : TrueWaits.generalP99(size, load)));
                }
            }
            for (int servers : markov ? List.of(1, 64) : List.of(1)) {
                for (int buffer : List.of(20, 250)) {
                    cells.add(new Cell(
                            name + ", closed " + buffer + " on " + servers,
                            classes + "servers: " + servers + "\narrivals: closed\nbuffer: " + buffer + "\n",
                            (double) buffer / servers,
                            markov
                                    ? new GammaDistribution(null, buffer, 1.0 / servers)
                                            .inverseCumulativeProbability(0.99)
                                    : Double.NaN));
                }
            }
        });
        return cells;
    }
}
