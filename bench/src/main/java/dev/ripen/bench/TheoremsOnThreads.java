package dev.ripen.bench;

import dev.ripen.analysis.internal.check.Check;
import dev.ripen.analysis.internal.check.Verdict;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.cli.internal.report.Text;
import dev.ripen.emulator.internal.run.Probes;
import java.util.List;

/** Theorems 1 to 3 and their corollaries on real threads, in the closed yardstick. */
final class TheoremsOnThreads implements Benchmark {
    @Override
    public void run(Report report) {
        check(report, "1", Yardstick.closed());
        check(report, "2", Yardstick.closed("policy.preemptive=true"));
        check(report, "3", Yardstick.closed("policy={type: additive, a: {c1: 100, c2: 50, c3: 20, c4: 5}}"));
    }

    private static void check(Report report, String number, Experiment experiment) {
        List<Check> checks = experiment.run(EngineKind.THREADS, Probes.NONE).checks().stream()
                .filter(check -> check.prediction().source().endsWith("-" + number))
                .toList();
        long passed =
                checks.stream().filter(check -> check.verdict() == Verdict.PASS).count();
        report.atLeast(
                "Theorem " + number + " and its corollary: checks that pass", (double) passed, checks.size(), "");
        Check first = checks.get(0);
        report.figure(
                "  " + first.prediction().metric() + ", predicted "
                        + Text.number(first.prediction().value()),
                first.measured().value(),
                "");
    }
}
