package dev.ripen.bench;

import dev.ripen.analysis.internal.check.CheckOutcome;
import dev.ripen.analysis.internal.check.Verdict;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.analysis.internal.theory.WaitDistributions;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Lognormal;
import dev.ripen.traces.internal.distribution.Pareto;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Holds the exact percentiles to long runs and to another method, and counts the runs in which their checks fail falsely. */
final class ExactPercentiles implements Benchmark {
    private static final int SEEDS = Integer.getInteger("seeds", 100);
    private static final long LONG_RUN = 50_000_000;
    private static final String EXPONENTIAL = "exponential";
    private static final String PROPORTIONAL = "{type: proportional, b: {bulk: 1, gold: 3}}";
    private static final String PRIORITY = "{type: priority, level: {gold: 1}}";

    /** Two classes with a mean service of 1 s, of which one job in ten is gold. */
    private record Cell(int servers, double load, String bulk, String gold, String policy) {
        Experiment read(long jobs, String... changes) {
            return ReferenceScenario.read(
                    "{servers: " + servers + ", arrivals: {type: poisson, load: " + load + "}, policy: " + policy
                            + ", run: {jobs: " + jobs + "}, classes: {bulk: {share: 9, service: {mean: 1, type: " + bulk
                            + "}}, gold: {share: 1, service: {mean: 1, type: " + gold + "}}}}",
                    changes);
        }

        String name() {
            return bulk + ", load " + load + " on " + servers + ", " + policy.replaceAll("\\{type: |,.*", "");
        }
    }

    @Override
    public void run(Report report) {
        for (Cell cell : List.of(
                new Cell(1, 0.75, "lognormal, sigma: 1", "constant", PROPORTIONAL),
                new Cell(1, 0.6, "weibull, shape: 0.6", EXPONENTIAL, PRIORITY),
                new Cell(1, 0.5, "pareto, shape: 3.5", "weibull, shape: 3", "fcfs"),
                new Cell(1, 0.8, "hyperexponential, cv: 2", "constant", PROPORTIONAL),
                new Cell(16, 0.8, EXPONENTIAL, EXPONENTIAL, PROPORTIONAL))) {
            double worst = tails(cell.read(LONG_RUN, "run.percentiles=[90]"))
                    .mapToDouble(check -> Math.abs(
                            check.measured().value() / check.prediction().value() - 1))
                    .max()
                    .orElseThrow();
            report.atMost("p90 and p99 off a long run: " + cell.name(), 100 * worst, 1.5, "%");
        }
        againstPanjer(report);
        falseFails(report);
    }

    /** No run is long enough for these tails, but a recursion on a grid gives them under FCFS. */
    private static void againstPanjer(Report report) {
        double worst = 0;
        for (Distribution size : List.of(Pareto.withMean(1.5, 1), Pareto.withMean(2.2, 1), Lognormal.withMean(1, 2))) {
            OfferedLoad demand = OfferedLoad.atLoad(new ClassMix(List.of(new ClassMix.Part("a", 1, size))), 0.7, 1);
            double exact = WaitDistributions.fixedPriority(demand, new double[1])
                    .orElseThrow()
                    .percentile(Quantity.WAIT, 0, 99);
            worst = Math.max(worst, Math.abs(exact / TrueWaits.generalP99(size, 0.7) - 1));
        }
        report.atMost("p99 of heavy tails off Panjer's recursion", 100 * worst, 0.1, "%");
    }

    private static void falseFails(Report report) {
        double worst = 0;
        long runs = 0;
        for (Cell cell : grid()) {
            for (long jobs : List.of(1_000L, 20_000L, 300_000L)) {
                Experiment queue = cell.read(jobs, "run.percentiles=[50]", "expect=['wait.within(gold, 1s) >= 0%']");
                long failed = ParallelRunner.all()
                        .map(
                                SEEDS,
                                seed -> tails(queue.withPlan(queue.plan().withSeed(seed + 1)))
                                        .anyMatch(check -> check.verdict() == Verdict.FAIL))
                        .stream()
                        .filter(Boolean::booleanValue)
                        .count();
                if (failed > 0) {
                    report.line(failed + " of " + SEEDS + " runs of " + jobs + " jobs fail: " + cell.name());
                }
                worst = Math.max(worst, 100.0 * (double) failed / SEEDS);
                runs += SEEDS;
            }
        }
        report.atMost("Runs with a false fail, in the worst cell of " + runs + " runs", worst, 1, "%");
    }

    private static Stream<CheckOutcome> tails(Experiment queue) {
        return queue.run(EngineKind.VIRTUAL, RunListeners.NONE).checks().stream()
                .filter(check -> check.prediction().source().equals("distribution"));
    }

    /** It includes loads at which the median, or the 99th percentile, is only just above 0 or just below it. */
    private static List<Cell> grid() {
        List<Cell> cells = new ArrayList<>();
        for (String size : List.of(EXPONENTIAL, "lognormal, sigma: 2", "pareto, shape: 2.2", "pareto, shape: 1.3")) {
            cells.add(new Cell(1, 0.0105, size, EXPONENTIAL, "fcfs"));
            cells.add(new Cell(1, 0.495, size, EXPONENTIAL, "fcfs"));
            cells.add(new Cell(1, 0.51, size, EXPONENTIAL, PRIORITY));
            cells.add(new Cell(1, 0.8, size, EXPONENTIAL, PROPORTIONAL));
            cells.add(new Cell(1, 0.98, size, EXPONENTIAL, PRIORITY));
        }
        for (double load : List.of(0.71, 0.72, 0.8, 0.97)) {
            cells.add(new Cell(64, load, EXPONENTIAL, EXPONENTIAL, PROPORTIONAL));
        }
        return cells;
    }
}
