package dev.ripen.bench;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.emulator.internal.run.RunListeners;
import java.util.stream.Stream;

/** Exact LAS and PS against FCFS, on bounded-Pareto sizes at load 0.95. Each rate is the median of three runs. */
final class SharingSpeed implements Benchmark {
    private static final String SCENARIO = """
            arrivals: {type: poisson, load: 0.95}
            classes: {all: {service: {type: bounded-pareto, shape: 1.1, min: 1, max: 10000}}}
            run: {jobs: 10000000}
            """;

    @Override
    public void run(Report report) {
        double fcfs = rate("fcfs");
        report.figure("FCFS", fcfs / 1e6, "million jobs/s");
        report.atLeast("exact LAS against FCFS", rate("las") / fcfs, 0.25, "times");
        report.atLeast("exact PS against FCFS", rate("ps") / fcfs, 0.25, "times");
    }

    private static double rate(String policy) {
        Experiment experiment = ReferenceScenario.read(SCENARIO, "policy=" + policy);
        return ReferenceScenario.median(Stream.generate(() ->
                        experiment.run(EngineKind.VIRTUAL, RunListeners.NONE).outcome())
                .limit(3)
                .mapToDouble(outcome -> (double) outcome.jobs().completed() / outcome.elapsed())
                .toArray());
    }
}
