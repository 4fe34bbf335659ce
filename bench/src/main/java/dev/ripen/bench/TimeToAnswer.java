package dev.ripen.bench;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.emulator.internal.run.RunListeners;
import java.util.function.IntToLongFunction;

/** The jobs and the wall time that it takes to know the mean waits of three classes under {@code additive} to 1%. */
final class TimeToAnswer implements Benchmark {
    private static final int SEEDS = Integer.getInteger("seeds", 5);
    private static final String QUEUE = """
      arrivals: {type: poisson, load: 0.95}
      classes:
        c1: &class {service: {type: exponential, mean: 1}}
        c2: *class
        c3: *class
      policy: {type: additive, a: {c1: 0, c2: 2, c3: 5}}
      run: {precision: 1%}
      """;

    private record Cost(double jobs, double seconds) {}

    @Override
    public void run(Report report) {
        Cost controlled = compare(report, "One server at load 0.95", 50, QUEUE);
        Cost peer = median(seed -> SsjAnswer.jobsUntil(0.01, 0.95, new double[] {0, 2, 5}));
        report.figure("  SSJ, to the same precision", peer.jobs, "jobs");
        report.figure("  its time", peer.seconds, "s");
        report.figure("  that over Ripen's", peer.seconds / controlled.seconds, "times");
        compare(
                report,
                "8 servers at load 0.9, lognormal sizes",
                10,
                "servers: 8\n"
                        + QUEUE.replace("0.95", "0.9")
                                .replace("exponential", "lognormal, sigma: 1")
                                .replace("c2: 2, c3: 5", "c2: 0.25, c3: 0.625"));
    }

    private static Cost compare(Report report, String name, double target, String yaml) {
        Cost plain = ripen(ReferenceScenario.read(yaml, "run.estimator=plain"));
        Cost controlled = ripen(ReferenceScenario.read(yaml));
        report.figure(name + ", plain", plain.jobs, "jobs");
        report.figure("  its time", plain.seconds, "s");
        report.figure("  with the control variate", controlled.jobs, "jobs");
        report.figure("  its time", controlled.seconds, "s");
        report.atLeast("  fewer jobs by", plain.jobs / controlled.jobs, target, "times");
        return controlled;
    }

    private static Cost ripen(Experiment queue) {
        return median(seed -> {
            Experiment seeded = queue.withPlan(queue.plan().withSeed(seed));
            return seeded.run(EngineKind.VIRTUAL, RunListeners.NONE.until(seeded.stoppingRule()))
                    .outcome()
                    .jobs()
                    .completed();
        });
    }

    private static Cost median(IntToLongFunction run) {
        double[] jobs = new double[SEEDS];
        double[] seconds = new double[SEEDS];
        for (int seed = 0; seed < SEEDS; seed++) {
            long began = System.nanoTime();
            jobs[seed] = (double) run.applyAsLong(seed + 1);
            seconds[seed] = (double) (System.nanoTime() - began) / 1e9;
        }
        return new Cost(ReferenceScenario.median(jobs), ReferenceScenario.median(seconds));
    }
}
