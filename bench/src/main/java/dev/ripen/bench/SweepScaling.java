package dev.ripen.bench;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.cli.internal.report.ProgressBar;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.sweep.Grid;
import dev.ripen.scenario.internal.sweep.Runner;
import dev.ripen.scenario.internal.sweep.Sweep;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** How much faster a sweep is on two cores than on one, once the JIT compiler no longer needs a core itself. */
final class SweepScaling implements Benchmark {
    private static final int ROUNDS = 7;

    @Override
    public void run(Report report) {
        Grid grid = Grid.read(
                Overrides.apply(ConfigReader.read(Path.of("examples", "sweep.yaml")), "--set", "run.jobs=800000"),
                List.of());
        seconds(grid, 2);
        double[] one = new double[ROUNDS];
        double[] two = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            one[round] = seconds(grid, 1);
            two[round] = seconds(grid, 2);
        }
        report.figure("30 runs of 800,000 jobs on one thread", ReferenceScenario.median(one), "s");
        report.figure("The same on two", ReferenceScenario.median(two), "s");
        report.atLeast("Speed-up", ReferenceScenario.median(one) / ReferenceScenario.median(two), 1.8, "times");
    }

    private static double seconds(Grid grid, int threads) {
        Runner.SweepContext setting = new Runner.SweepContext(
                new ParseContext(PolicyRegistry.builtIn(), Path.of("")),
                List.of(),
                EngineKind.VIRTUAL,
                new ParallelRunner(threads));
        long start = System.nanoTime();
        ProgressBar.during(
                new PrintWriter(Writer.nullWriter()),
                "",
                bar -> Sweep.run(grid, Runner.named("local"), setting, null, notice -> {}, bar::update));
        return (double) (System.nanoTime() - start) / 1e9;
    }
}
