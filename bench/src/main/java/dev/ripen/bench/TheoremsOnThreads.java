package dev.ripen.bench;

import dev.ripen.analysis.internal.check.CheckOutcome;
import dev.ripen.analysis.internal.check.Verdict;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.cli.internal.report.Formats;
import dev.ripen.emulator.internal.run.RunListeners;
import java.util.List;

/** Theorems 1 to 3 and their corollaries on real threads, in the closed reference queue. */
final class TheoremsOnThreads implements Benchmark {
    @Override
    public void run(Report report) {
        check(report, "1", ReferenceScenario.closed());
        check(report, "2", ReferenceScenario.closed("policy.preemptive=true"));
        check(report, "3", ReferenceScenario.closed("policy={type: additive, a: {c1: 100, c2: 50, c3: 20, c4: 5}}"));
    }

    private static void check(Report report, String number, Experiment experiment) {
        List<CheckOutcome> checks = experiment.run(EngineKind.THREADS, RunListeners.NONE).checks().stream()
                .filter(check -> check.prediction().source().endsWith("-" + number))
                .toList();
        long passed =
                checks.stream().filter(check -> check.verdict() == Verdict.PASS).count();
        report.atLeast(
                "Theorem " + number + " and its corollary: checks that pass", (double) passed, checks.size(), "");
        CheckOutcome first = checks.get(0);
        report.figure(
                "  " + first.prediction().metric() + ", predicted "
                        + Formats.number(first.prediction().value()),
                first.measured().value(),
                "");
    }
}
