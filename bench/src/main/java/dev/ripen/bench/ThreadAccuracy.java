package dev.ripen.bench;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.TimingReport;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** Mean waits on threads against the virtual engine's on the same jobs, at load 0.9: the worst class, as the median of three seeds. */
final class ThreadAccuracy implements Benchmark {
    private static final double SECONDS = 3;
    private static final int SEEDS = 3;

    /** Medians over the seeds of the last case. */
    private double dispatchNanos;

    private double lateness;

    @Override
    public void run(Report report) {
        report.atMost("100 us jobs, proportional", error(100), 2, "%");
        report.atMost("  dispatch per job", dispatchNanos, 450, "ns");
        report.atMost("100 us jobs, preemptive proportional", error(100, "policy.preemptive=true"), 2, "%");
        report.atMost(
                "100 us jobs, LAS with a quantum of 10 us", error(100, "policy={type: las, quantum: 0.1}"), 2, "%");
        report.atMost("100 us jobs, 2 spinning workers", error(100, "servers=2", "work=spin"), 5, "%");
        report.figure("  their jobs' mean lateness", 1e6 * lateness, "us");
        report.figure("  that of 2 bare spinning threads, summed", 1e6 * bareLateness(2), "us");
        report.figure("100 us jobs, raw overhead", error(100, "overhead=raw"), "%");
        report.figure("1 ms jobs", error(1000), "%");
        report.figure("30 us jobs", error(30), "%");
        report.atMost("10 us jobs", error(10), 2, "%");
        report.figure("  dispatch per job", dispatchNanos, "ns");
        report.figure("3 us jobs", error(3), "%");
        report.figure(
                "20 ms jobs, 100 sleeping workers, load 0.98",
                error(20_000, "servers=100", "work=sleep", "arrivals.load=0.98"),
                "%");
    }

    private double error(double micros, String... changes) {
        double[] errors = new double[SEEDS];
        TimingReport[] timings = new TimingReport[SEEDS];
        for (int seed = 0; seed < SEEDS; seed++) {
            QueueScenario queue = (QueueScenario) ReferenceScenario.open(changes);
            RunPlan plan = queue.plan().withSeed(seed + 1).withJobs((long) (SECONDS * 1e6 / micros * queue.servers()));
            queue = queue.withPlan(plan.withRealTime(plan.realTime().withSpeed(1e6 / micros)));
            RunOutput real = queue.measure(EngineKind.THREADS, RunListeners.NONE);
            BatchMeans threads = BatchMeans.whole(real.measurements());
            BatchMeans virtual = BatchMeans.whole(
                    queue.measure(EngineKind.VIRTUAL, RunListeners.NONE).measurements());
            errors[seed] = queue.classes().stream()
                    .map(name -> Metric.mean(Quantity.WAIT, name))
                    .mapToDouble(wait -> 100 * Math.abs(threads.value(wait) / virtual.value(wait) - 1))
                    .max()
                    .orElseThrow();
            timings[seed] = Objects.requireNonNull(real.timing());
        }
        dispatchNanos = 1e9
                * ReferenceScenario.median(Arrays.stream(timings)
                        .mapToDouble(TimingReport::dispatchPerJob)
                        .toArray());
        lateness = ReferenceScenario.median(
                Arrays.stream(timings).mapToDouble(TimingReport::meanLateness).toArray());
        return ReferenceScenario.median(errors);
    }

    /** The machine's own floor. Events keep their order, so a stall on any worker's core makes every worker late. */
    private static double bareLateness(int threads) {
        return ReferenceScenario.median(DoubleStream.generate(() -> new ParallelRunner(threads)
                        .map(threads, thread -> spin()).stream()
                                .mapToDouble(Double::doubleValue)
                                .sum())
                .limit(SEEDS)
                .toArray());
    }

    /** How late, on average, a thread that does nothing else sees a random moment pass. */
    private static double spin() {
        long began = System.nanoTime();
        double squares = 0;
        for (long last = began; last - began < SECONDS * 1e9; ) {
            long now = System.nanoTime();
            squares += (double) (now - last) * (double) (now - last);
            last = now;
        }
        return squares / 2 / 1e18 / SECONDS;
    }
}
