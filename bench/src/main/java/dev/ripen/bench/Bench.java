package dev.ripen.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Runs the named benchmarks, or all of them, each in a fresh JVM so that none shapes the compiled code of another. */
final class Bench {
    private static final String HERE = "--here";
    private static final Map<String, Supplier<Benchmark>> ALL = new LinkedHashMap<>();

    static {
        ALL.put("closed", EngineSpeed::closed);
        ALL.put("fcfs", EngineSpeed::fcfs);
        ALL.put("answer", TimeToAnswer::new);
        ALL.put("general", GeneralLoop::new);
        ALL.put("formula", FormulaSpeed::new);
        ALL.put("sharing", SharingSpeed::new);
        ALL.put("scaling", Scaling::new);
        ALL.put("predict", PredictLatency::new);
        ALL.put("accuracy", ThreadAccuracy::new);
        ALL.put("pool", PoolPrediction::new);
        ALL.put("kernel", KernelMatch::new);
        ALL.put("theorems", TheoremsOnThreads::new);
        ALL.put("executor", ExecutorThroughput::new);
        ALL.put("limiter", LimiterSpeed::new);
        ALL.put("loop", TomcatLoop::new);
        ALL.put("starvation", Starvation::new);
        ALL.put("soak", Soak::new);
        ALL.put("trace", TraceReplay::new);
        ALL.put("logs", LogReading::new);
        ALL.put("backfill", BackfillSpeed::new);
        ALL.put("calibration", Calibration::new);
        ALL.put("percentiles", ExactPercentiles::new);
        ALL.put("limits", LimitRanges::new);
        ALL.put("tune", TuningBenchmark::new);
        ALL.put("capacity", CapacitySpeed::new);
        ALL.put("sweep", SweepScaling::new);
        ALL.put("swarm", SwarmSpeed::new);
    }

    private Bench() {}

    public static void main(String[] args) throws Exception {
        if (args.length == 2 && args[0].equals(HERE)) {
            named(args[1]).run(new Report());
            return;
        }
        System.out.println(System.getProperty("java.vm.name") + " " + Runtime.version() + ", "
                + Runtime.getRuntime().availableProcessors() + " cores");
        for (String name : args.length == 0 ? List.copyOf(ALL.keySet()) : List.of(args)) {
            List<String> command = new ArrayList<>(List.of(java(), "-XX:+UseSerialGC"));
            command.addAll(named(name).jvmOptions());
            command.addAll(List.of("-cp", System.getProperty("java.class.path"), Bench.class.getName(), HERE, name));
            System.out.println(name);
            if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
                throw new IllegalStateException("benchmark " + name + " failed");
            }
        }
    }

    /** The java command of this JVM. */
    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    private static Benchmark named(String name) {
        Supplier<Benchmark> benchmark = ALL.get(name);
        if (benchmark == null) {
            throw new IllegalArgumentException("unknown benchmark '" + name + "'; the choices are " + ALL.keySet());
        }
        return benchmark.get();
    }
}
