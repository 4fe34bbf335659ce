package dev.ripen.bench;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.sweep.Cores;
import dev.ripen.cli.internal.config.NodeReader;
import dev.ripen.cli.internal.config.Overrides;
import dev.ripen.cli.internal.report.ProgressBar;
import dev.ripen.cli.internal.scenario.Context;
import dev.ripen.cli.internal.sweep.Grid;
import dev.ripen.cli.internal.sweep.Runner;
import dev.ripen.cli.internal.sweep.Sweep;
import dev.ripen.policies.internal.Catalog;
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
                Overrides.apply(NodeReader.read(Path.of("examples", "sweep.yaml")), "--set", "run.jobs=800000"),
                List.of());
        seconds(grid, 2);
        double[] one = new double[ROUNDS];
        double[] two = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            one[round] = seconds(grid, 1);
            two[round] = seconds(grid, 2);
        }
        report.figure("30 runs of 800,000 jobs on one thread", Yardstick.median(one), "s");
        report.figure("The same on two", Yardstick.median(two), "s");
        report.atLeast("Speed-up", Yardstick.median(one) / Yardstick.median(two), 1.8, "times");
    }

    private static double seconds(Grid grid, int threads) {
        Runner.Setting setting = new Runner.Setting(
                new Context(Catalog.builtIn(), Path.of("")), List.of(), EngineKind.VIRTUAL, new Cores(threads));
        long start = System.nanoTime();
        ProgressBar.during(
                new PrintWriter(Writer.nullWriter()),
                "",
                bar -> Sweep.run(grid, Runner.named("local"), setting, null, notice -> {}, bar));
        return (double) (System.nanoTime() - start) / 1e9;
    }
}
