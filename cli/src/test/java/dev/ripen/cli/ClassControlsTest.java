package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ripen.analysis.internal.theory.ErlangA;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The class keys {@code timeout} and {@code max-running}. */
class ClassControlsTest {
    @TempDir
    Path folder;

    private Path scenario(int servers, double load, String classes, String rest) {
        return Cli.write(
                folder.resolve("s.yaml"),
                "servers: " + servers + "\narrivals: {type: poisson, load: " + load + "}\nclasses: {"
                        + classes.replace("EXP", "service: {type: exponential, mean: 1ms}") + "}\npolicy: fcfs\n"
                        + rest);
    }

    private static JsonNode virtual(Path file) {
        return Cli.json("run", file, "--engine", "virtual").at("/runs/0");
    }

    /** With patience as long as service, the number present is Poisson, and on one server 1 / e of load 1 abandons. */
    @Test
    void erlangAHasItsKnownSpecialCase() {
        assertThat(ErlangA.of(1, 1, 1, 1, Double.POSITIVE_INFINITY).abandoned()).isCloseTo(Math.exp(-1), within(1e-12));
        assertThat(ErlangA.of(2, 1, 1, 2, 0).blocked()).isCloseTo(0.4, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.8, 1ms, ''", "3, 1.2, 3ms, ''", "20, 3, 2ms, ''", "2, 1.5, 2ms, 'buffer: 4'"})
    @Tag("slow")
    void timeoutsFollowErlangA(int servers, double load, String patience, String buffer) {
        JsonNode run = virtual(scenario(
                servers,
                load,
                "one: {EXP, timeout: {type: exponential, mean: " + patience + "}}",
                "run: {jobs: 600000}\n" + buffer));
        assertThat(run.get("checks")
                        .valueStream()
                        .filter(check -> !check.get("verdict").asText().equals("not-applicable")))
                .hasSize(3)
                .allSatisfy(check -> {
                    assertThat(check.get("source").asText()).isEqualTo("erlang-a");
                    assertThat(check.get("measured").asDouble())
                            .isCloseTo(check.get("predicted").asDouble(), withinPercentage(1.5));
                });
        assertThat(run.at("/jobs/abandoned").asLong())
                .isPositive()
                .isEqualTo(run.at("/classes/one/abandoned").asLong());
        assertThat(run.at("/jobs/abandoned").equals(run.at("/jobs/dropped"))).isEqualTo(buffer.isEmpty());
    }

    /** At load 0.5, M/M/1 waits one service time and M/M/2 a third of one. */
    @Test
    @Tag("slow")
    void cappedClassesAreSeparateQueues() {
        JsonNode run = virtual(scenario(
                3, 0.5, "a: {EXP, max-running: 1}, b: {share: 2, EXP, max-running: 2}", "run: {jobs: 1000000}"));
        assertThat(run.at("/classes/a/wait/mean").asDouble()).isCloseTo(1e-3, withinPercentage(3));
        assertThat(run.at("/classes/b/wait/mean").asDouble()).isCloseTo(1e-3 / 3, withinPercentage(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fair-share", "ps"})
    @Tag("slow")
    void threadsDropTheSameJobsAsVirtualTime(String policy) {
        Path file = scenario(
                3,
                1.4,
                "a: {EXP, max-running: 1, timeout: 4ms}, b: {EXP, timeout: {type: exponential, mean: 2ms}}",
                "run: {jobs: 300}\nbuffer: 5\nadmission: {type: pushout, tagged: [b]}");
        List<JsonNode> runs = Stream.of("virtual", "threads")
                .map(engine -> Cli.json("run", file, "--engine", engine, "--audit", "--set", "policy=" + policy)
                        .at("/runs/0"))
                .toList();
        assertThat(runs.get(0).at("/jobs/abandoned").asLong()).isPositive();
        assertThat(runs.get(1).at("/jobs/abandoned")).isEqualTo(runs.get(0).at("/jobs/abandoned"));
        assertThat(runs.get(1).at("/jobs/dropped")).isEqualTo(runs.get(0).at("/jobs/dropped"));
    }

    @Test
    void aQueueThatWouldGrowForEverIsRefused() {
        Cli.run("run", scenario(3, 0.5, "a: {EXP, max-running: 1}", ""))
                .assertRefused("needs 1.5 servers and may hold 1");
        Cli.run("run", scenario(1, 1.5, "a: {EXP, timeout: 1ms}", ""), "--set", "policy=las")
                .assertRefused("before it can time out");
        Cli.run("run", scenario(1, 2.5, "a: {EXP, timeout: 1ms}, b: {EXP}", "")).assertRefused("grow for ever");
    }

    @Test
    void tuneMeetsATargetOnTimeoutsAndPrintsThem() {
        Path file = Cli.write(
                folder.resolve("s.yaml"),
                "servers: 2\narrivals: {type: trace, file: t.csv}\npolicy: fcfs\n"
                        + "classes: {bulk: {timeout: 5ms, max-running: 1}, gold: {timeout: 2ms, limit: 50}}");
        Cli.write(
                folder.resolve("t.csv"),
                IntStream.range(0, 2000)
                        .mapToObj(i -> i + "e-3,0.002," + (i % 2 == 0 ? "bulk" : "gold"))
                        .collect(Collectors.joining("\n", "arrival,service,class\n", "\n")));
        JsonNode tuned = Cli.json("tune", file, "--set", "policy=proportional", "--target", "abandoned(gold) <= 12%");
        assertThat(tuned.get("executor").asText())
                .contains(
                        ".limit(\"gold\", 50)",
                        ".maxRunning(\"bulk\", 1)",
                        ".timeout(\"gold\", java.time.Duration.ofNanos(2000000L))");
        assertThat(tuned.at("/configuration/type").asText()).isEqualTo("proportional");
    }
}
