package dev.ripen.bench;

import dev.ripen.analysis.internal.check.CheckOutcome;
import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.emulator.internal.run.RunListeners;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How long the whole {@code tune} command takes, and how near its answer comes on a seed that it never used. */
final class TuningBenchmark implements Benchmark {
    private static final double THEORY_SECONDS = 5;
    private static final double SEARCH_SECONDS = 30;
    private static final double PERCENT_OFF = 2;

    @Override
    public void run(Report report) throws IOException, InterruptedException {
        String difference = "wait.mean(bulk) - wait.mean(gold) = ";
        tune(report, "A ratio at load 0.9", THEORY_SECONDS, "open", "wait.mean(bulk) / wait.mean(gold) = 4");
        tune(report, "A difference at load 0.9", THEORY_SECONDS, "open", difference + "10ms");
        tune(report, "A difference in a closed system", THEORY_SECONDS, "additive", difference + "80ms");
        tune(
                report,
                "Two percentiles at load 0.9",
                THEORY_SECONDS,
                "open",
                "wait.p99(gold) <= 7ms",
                "wait.p99(bulk) <= 85ms");
        tune(report, "A percentile by simulation", SEARCH_SECONDS, "hpd", "wait.p99(gold) <= 10ms");
    }

    private static void tune(Report report, String title, double seconds, String example, String... targets)
            throws IOException, InterruptedException {
        Path tuned = Files.createTempFile("ripen-tuned", ".yaml");
        try {
            List<String> args = new ArrayList<>(
                    List.of("tune", "examples/" + example + ".yaml", "--out", tuned.toString(), "--target"));
            args.addAll(List.of(targets));
            report.atMost(title + ": time", Launch.seconds(args), seconds, "s");
            Experiment fresh = ReferenceScenario.read(Files.readString(tuned), "run={jobs: 20000000, seed: 2}");
            for (CheckOutcome check :
                    fresh.run(EngineKind.VIRTUAL, RunListeners.NONE).checks()) {
                Prediction target = check.prediction();
                double off = 100 * (check.measured().value() / target.value() - 1);
                if (target.kind() == Prediction.Kind.EXPECTATION) {
                    boolean equation = target.relation() == Relation.EQUAL;
                    report.atMost(
                            "  " + target.metric() + (equation ? ", off by" : ", above its bound by"),
                            equation ? Math.abs(off) : off,
                            equation ? PERCENT_OFF : 0,
                            "%");
                }
            }
        } finally {
            Files.delete(tuned);
        }
    }
}
