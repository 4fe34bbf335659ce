package dev.ripen.bench;

import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.PolicyRegistry;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** For every policy, by JMH: the cost of an event with a million jobs waiting, against that with a thousand. */
final class Scaling implements Benchmark {
    @Override
    public void run(Report report) throws RunnerException {
        for (PolicyType type : PolicyRegistry.builtIn().types()) {
            Map<String, Double> nanos = new HashMap<>();
            for (RunResult result : new Runner(new OptionsBuilder()
                            .include(EventCost.class.getName())
                            .param("policy", type.name())
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.NANOSECONDS)
                            .forks(1)
                            .jvmArgs("-XX:+UseSerialGC", "-Xms1g")
                            .warmupIterations(2)
                            .warmupTime(TimeValue.milliseconds(400))
                            .measurementIterations(5)
                            .measurementTime(TimeValue.milliseconds(300))
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .run()) {
                nanos.put(
                        result.getParams().getParam("waiting"),
                        result.getPrimaryResult().getScore());
            }
            double few = Objects.requireNonNull(nanos.get("1000"));
            double many = Objects.requireNonNull(nanos.get("1000000"));
            report.atMost(
                    type.name() + ": " + Math.round(many) + " ns against " + Math.round(few) + " ns",
                    many / few,
                    5,
                    "times");
        }
    }
}
