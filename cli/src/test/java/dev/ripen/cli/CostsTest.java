package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.PolicyRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cost model against closed forms, and runs on real threads whose policy is slow. */
class CostsTest {
    private static final String SLOW = """
            import dev.ripen.policies.*;
            public final class Slow implements PolicyType {
                public String name() { return "slow"; }
                public String summary() { return ""; }
                public Policy create(Settings settings) {
                    java.util.ArrayDeque<Job> queue = new java.util.ArrayDeque<>();
                    return new Policy() {
                        public void add(Job job, double now) { queue.add(job); }
                        public void remove(Job job, double now) { queue.remove(job); }
                        public Job pick(double now) {
                            for (long end = System.nanoTime() + 1_000_000; System.nanoTime() < end; ) {}
                            return queue.poll();
                        }
                    };
                }
            }
            """;

    @TempDir
    Path folder;

    private Path queue(String size, double load) {
        return Cli.write(
                folder.resolve("queue.yaml"),
                "{arrivals: {type: poisson, load: " + load + "}, classes: {a: {service: {type: " + size
                        + ", mean: 1ms}}}, policy: fcfs}");
    }

    /**
     * In milliseconds, with the rate l: a dispatch D adds E[D] + l E[(S + D)^2] / (2 (1 - l E[S + D])) in all, and a set-up
     * time U adds (2 E[U] + l E[U^2]) / (2 (1 + l E[U])).
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "constant    | 0.5 | {dispatch: 0.2ms}                            | 1.1",
                "exponential | 0.3 | {dispatch: {type: exponential, mean: 1ms}}   | 3.25",
                "exponential | 0.5 | {wake: 2ms}                                  | 2.5",
                "exponential | 0.1 | {wake: {type: exponential, mean: 5ms}}       | 5.11111",
                "constant    | 0.8 | {dispatch: 0.1ms, wake: 1.25ms, switch: 1s}  | 5.07083"
            })
    @Tag("slow")
    void waitsFollowTheClosedForms(String size, double load, String costs, double millis) {
        JsonNode check = Cli.json(
                        "run",
                        queue(size, load),
                        "--engine",
                        "virtual",
                        "--set",
                        "costs=" + costs,
                        "--set",
                        "run.jobs=1500000")
                .at("/runs/0/checks/0");

        assertThat(check.get("predicted").asDouble()).isCloseTo(millis / 1000, withinPercentage(0.01));
        assertThat(check.get("measured").asDouble()).isCloseTo(millis / 1000, withinPercentage(2));
    }

    /** The first job starts at 1.1, and is preempted at 3.1 for 0.1 + 0.5. The second ends at 4.7, and the first at 5.8. */
    @Test
    void aSwitchIsChargedOncePerPreemption() {
        Path trace = Cli.write(folder.resolve("jobs.csv"), "arrival,service,class\n0,3,long\n0.5,1,short\n");

        JsonNode classes = Cli.json(
                        "replay",
                        trace,
                        "--policy",
                        "{type: rr, quantum: 2}",
                        "--set",
                        "costs={dispatch: 0.1, wake: 1, switch: 0.5}")
                .at("/runs/0/classes");

        assertThat(classes.at("/short/response/mean").asDouble()).isCloseTo(4.2, within(1e-9));
        assertThat(classes.at("/long/response/mean").asDouble()).isCloseTo(5.8, within(1e-9));
        assertThat(classes.at("/long/wait/mean").asDouble()).isCloseTo(2.8, within(1e-9));
    }

    @Test
    @Tag("slow")
    void everyPolicyRunsWithCostsAndNoOtherFormulaApplies() {
        for (PolicyType type : PolicyRegistry.builtIn().types()) {
            JsonNode run = Cli.json(
                    "run",
                    queue("exponential", 0.6),
                    "--engine",
                    "virtual",
                    "--audit",
                    "--policy",
                    type.name(),
                    "--set",
                    "servers=2",
                    "--set",
                    "run.jobs=500",
                    "--set",
                    "costs={dispatch: 5us, wake: 50us, switch: 5us}");

            assertThat(run.findValuesAsText("verdict")).as(type.name()).isSubsetOf("not-applicable");
        }
        Cli.run("predict", queue("constant", 0.8), "--set", "costs.dispatch=0.3ms")
                .assertRefused("load is 1.04");
    }

    @Test
    @Tag("slow")
    void withASwitchCostTheBestQuantumIsNeitherTinyNorEndless() {
        JsonNode tuned = Cli.json(
                "tune",
                queue("lognormal, cv: 3", 0.5),
                "--policy",
                "{type: rr, quantum: 0.3ms}",
                "--set",
                "costs.switch=0.05ms",
                "--minimize",
                "wait.mean(a)",
                "--effort",
                0.05);

        assertThat(tuned.at("/policy/quantum").asDouble()).isBetween(0.2e-3, 10e-3);
    }

    /** Each pick doubles a job's time, so 200 jobs at load 0.8 wait at least 0.75 x 100 ms on average, less their luck. */
    @ParameterizedTest
    @CsvSource({"threads, raw, fail", "executor, compensated, fail", "threads, compensated, inconclusive"})
    @Tag("slow")
    void aSlowPolicyIsNeverHidden(String engine, String overhead, String verdict) throws IOException {
        Path classes = Files.createDirectories(folder.resolve("slow/META-INF/services"))
                .resolve("../..");
        Cli.write(classes.resolve("META-INF/services/dev.ripen.policies.PolicyType"), "Slow");
        ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        null,
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Cli.write(classes.resolve("Slow.java"), SLOW).toString());

        JsonNode run = Cli.run(
                        "run",
                        queue("constant", 0.8),
                        "--plugin",
                        classes,
                        "--policy",
                        "slow",
                        "--engine",
                        engine,
                        "--speed",
                        1,
                        "--json",
                        "-",
                        "--set",
                        "overhead=" + overhead,
                        "--set",
                        "run.jobs=200",
                        "--set",
                        "expect=wait.max(a) <= 1h")
                .json()
                .at("/runs/0");

        assertThat(run.at("/warnings/0").asText()).contains("overload");
        assertThat(run.at("/checks/0/verdict").asText()).isEqualTo(verdict);
        assertThat(run.at("/timing/dispatchPerJob").asDouble()).isGreaterThanOrEqualTo(1e-3);
        if (verdict.equals("fail")) {
            assertThat(run.at("/classes/a/wait/mean").asDouble()).isGreaterThan(0.05);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{type: additive, a: {bulk: 50ms}}", "las"})
    @Tag("slow")
    void theExecutorRunsEveryJobOfATraceAndIsShownBesideThePrediction(String policy) {
        JsonNode run = Cli.json(
                        "replay", Cli.example("jobs.csv"), "--engine", "executor", "--speed", 50, "--policy", policy)
                .at("/runs/0");
        JsonNode virtual =
                Cli.json("replay", Cli.example("jobs.csv"), "--policy", policy).at("/runs/0");

        assertThat(run.at("/jobs/completed").asInt()).isEqualTo(400);
        assertThat(run.get("prediction"))
                .allMatch(row -> Math.abs(row.get("predictedMean").asDouble()
                                - virtual.at("/classes/" + row.get("class").asText() + "/wait/mean")
                                        .asDouble())
                        < 1e-12)
                .hasSize(2);
    }
}
