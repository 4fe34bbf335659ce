package dev.ripen.bench;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.emulator.internal.run.RunListeners;

/** Formulas beside the built-in policies whose schedules they give, all on the general loop. They take turns. */
final class FormulaSpeed implements Benchmark {
    private static final long JOBS = 5_000_000;
    private static final int ROUNDS = 5;

    /** A listener that takes jobs one at a time rules the fast loop out. */
    private static final RunListeners GENERAL_LOOP = RunListeners.NONE.onDeparture(job -> {});

    @Override
    public void run(Report report) {
        String length = "run.jobs=" + JOBS;
        String weighted = formula("w * age");
        compare(
                report,
                "w * age, at load 0.9",
                ReferenceScenario.open(length),
                ReferenceScenario.open(length, weighted));
        compare(
                report,
                "w * age, with 999 waiting",
                ReferenceScenario.closed(length),
                ReferenceScenario.closed(length, weighted));
        report.figure(
                "-service, a heap, with 999 waiting",
                rate(ReferenceScenario.closed(length, formula("-service"))),
                "million jobs/s");
        String scanned = formula("w * sqrt(1 + wait / service)");
        report.figure(
                "w * sqrt(1 + wait / service), a scan, at load 0.9",
                rate(ReferenceScenario.open(length, scanned)),
                "million jobs/s");
        report.figure(
                "the same with 999 waiting",
                rate(ReferenceScenario.closed("run.jobs=50000", scanned)),
                "million jobs/s");
    }

    private static String formula(String text) {
        return "policy={type: formula, priority: '" + text + "', let: {w: {c1: 1, c2: 2, c3: 4, c4: 10}}}";
    }

    private static void compare(Report report, String title, Experiment builtIn, Experiment formula) {
        double[][] rates = new double[2][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            rates[0][round] = rate(builtIn);
            rates[1][round] = rate(formula);
        }
        double rate = ReferenceScenario.median(rates[1]);
        report.figure(title, rate, "million jobs/s");
        report.atLeast("  against proportional", rate / ReferenceScenario.median(rates[0]), 0.5, "times");
    }

    private static double rate(Experiment queue) {
        long began = System.nanoTime();
        long jobs = ((QueueScenario) queue)
                .measure(EngineKind.VIRTUAL, GENERAL_LOOP)
                .jobs()
                .completed();
        return (double) jobs * 1e3 / (double) (System.nanoTime() - began);
    }
}
