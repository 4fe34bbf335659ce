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
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.emulator.internal.run.RunListeners;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Counts wrong verdicts and the coverage of intervals over a grid of queues whose true figures are known. Runs of a
 * fixed length have plain figures, and runs that stop at a precision are corrected by the control variate.
 *
 * <p>The checker is not told the exact values, so the measurement alone decides. Each run meets the claims that are
 * hardest to judge: the true value as an equation and as both bounds, and each of those made false by a hair. The
 * system property {@code cells} keeps the cells whose names match it, and {@code seeds} sets the runs of each.
 */
final class Calibration implements Benchmark {
    private static final int SEEDS = Integer.getInteger("seeds", 200);
    private static final Pattern WANTED = Pattern.compile(System.getProperty("cells", ""));
    private static final double HAIR = 1.001;

    private record Score(boolean wrong, boolean offered, boolean covered, boolean decisive) {}

    private record Run(long jobs, List<Score> scores) {}

    @Override
    public void run(Report report) {
        double worstWrong = 0;
        double worstCoverage = 100;
        for (CalibrationGrid.Cell cell : CalibrationGrid.cells()
                .filter(cell -> WANTED.matcher(cell.name()).find())
                .toList()) {
            Experiment queue = ReferenceScenario.read(cell.yaml());
            List<CalibrationGrid.Truth> truths = cell.truths().get();
            List<Run> runs = ParallelRunner.all().map(SEEDS, seed -> {
                Experiment seeded = queue.withPlan(queue.plan().withSeed(seed + 1));
                Result result = seeded.run(EngineKind.VIRTUAL, RunListeners.NONE.until(seeded.stoppingRule()));
                return new Run(
                        result.outcome().jobs().completed(),
                        truths.stream()
                                .map(truth -> judge(result, truth.metric(), truth.value()))
                                .toList());
            });
            report.line(String.format(
                    Locale.ROOT,
                    "%s: %,.0f jobs",
                    cell.name(),
                    runs.stream().mapToLong(Run::jobs).average().orElseThrow()));
            for (int i = 0; i < truths.size(); i++) {
                int index = i;
                List<Score> all =
                        runs.stream().map(run -> run.scores().get(index)).toList();
                double wrong = percent(all, Score::wrong);
                double offered = percent(all, Score::offered);
                double coverage = offered == 0 ? 100 : 100 * percent(all, Score::covered) / offered;
                report.line(String.format(
                        Locale.ROOT,
                        "  %-28s wrong %.1f%% offered %3.0f%% cover %5.1f%% decisive %3.0f%%",
                        truths.get(i).metric(),
                        wrong,
                        offered,
                        coverage,
                        percent(all, Score::decisive)));
                worstWrong = Math.max(worstWrong, wrong);
                worstCoverage = Math.min(worstCoverage, coverage);
            }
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
                                verdict.apply(Relation.AT_MOST, 1 / HAIR),
                                verdict.apply(Relation.AT_LEAST, HAIR),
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
}
