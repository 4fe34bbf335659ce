package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands say where a plain reading of the measurements would mislead. */
class HonestVerdictsTest {
    @TempDir
    Path folder;

    private Path queue(String service, double load) {
        return Cli.write(folder.resolve("queue.yaml"), """
                arrivals: {type: poisson, load: %s}
                classes: {bulk: {service: &size {mean: 1ms, type: %s}}, gold: {service: *size}}
                policy: fcfs
                """.formatted(load, service));
    }

    private static JsonNode expectation(Path scenario, String claim, Object... more) {
        JsonNode checks = Cli.run(Stream.concat(
                                Stream.of(
                                        "run",
                                        scenario,
                                        "--engine",
                                        "virtual",
                                        "--json",
                                        "-",
                                        "--set",
                                        "expect=" + claim),
                                Arrays.stream(more))
                        .toArray())
                .json()
                .at("/runs/0/checks");
        return checks.get(checks.size() - 1);
    }

    /** In M/M/1 at load 0.96 the mean wait is 24 ms, and its 99th percentile is ln(96) / 0.04 = 114.1 ms. */
    @ParameterizedTest
    @CsvSource({
        "wait.p99(gold) <= 110ms, fail",
        "wait.p99(gold) = 114ms, pass",
        "response.mean(*) <= 24.9ms, fail",
        "response.mean(*) <= 25.1ms, pass"
    })
    void anExactValueDecidesAnExpectation(String claim, String verdict) {
        assertThat(expectation(queue("exponential", 0.96), claim).get("verdict").asText())
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({
        "'pareto, shape: 1.7', wait.mean(gold) <= 1h, fcfs, 1, fail",
        "'pareto, shape: 1.7', response.mean(*) <= 1h, sjf, 1, fail",
        "'pareto, shape: 1.7', wait.mean(gold) / wait.mean(bulk) <= 9, fcfs, 1, inconclusive",
        "'pareto, shape: 1.7', wait.mean(gold) <= 1h, ps, 1, pass",
        "'pareto, shape: 1.7', wait.mean(gold) <= 1h, fcfs, 8, pass",
        "'pareto, shape: 1.2', wait.mean(gold) <= 1h, fcfs, 8, fail",
        "exponential, slowdown.mean(gold) <= 1e6, fcfs, 1, fail"
    })
    void noBoundOnAnInfiniteMeanPasses(String service, String claim, String policy, int servers, String verdict) {
        JsonNode check = expectation(queue(service, 0.55), claim, "--policy", policy, "--set", "servers=" + servers);

        assertThat(check.get("verdict").asText()).isEqualTo(verdict);
        assertThat(check.get("reason").asText().contains("infinite")).isEqualTo(!verdict.equals("pass"));
    }

    @Test
    void tuneAndSweepSayThatAMeanIsInfinite() {
        Path heavy = queue("pareto, shape: 1.7", 0.5);
        Cli tuned =
                Cli.run("tune", heavy, "--policy", "additive", "--target", "wait.mean(gold) <= 1h", "--effort", 0.05);
        Cli swept = Cli.run("sweep", heavy, "--vary", "arrivals.load=0.3,0.5", "--set", "expect=wait.mean(gold) <= 1h");

        assertThat(List.of(tuned, swept))
                .allMatch(cli -> cli.status() == 1 && cli.out().contains("is infinite"));
        assertThat(tuned.out()).doesNotContain("yes");
    }

    @Test
    @Tag("slow")
    void aRatioWithinTheToleranceOfItsLimitIsNotCalledImpossible() {
        JsonNode tuned = Cli.json(
                "tune",
                queue("exponential", 0.75),
                "--policy",
                "proportional",
                "--target",
                "wait.mean(bulk) / wait.mean(gold) = 4.05",
                "--effort",
                0.2);

        assertThat(tuned.get("proven").asBoolean()).isFalse();
        assertThat(tuned.at("/targets/0/met").asBoolean()).isTrue();
    }

    @Test
    void aQuietEndOfATraceMeetsNoTargetForTheBusyStart() {
        Path trace = Cli.write(
                folder.resolve("jobs.csv"),
                IntStream.range(0, 100)
                        .mapToObj(i -> (i < 70 ? i / 2.0 : 10 * i) + ",1," + (i % 2 == 0 ? "bulk" : "gold"))
                        .collect(Collectors.joining("\n", "arrival,service,class\n", "\n")));

        Cli cli = Cli.run(
                "tune", "--trace", trace, "--target", "wait.p99(bulk) <= 1", "wait.p99(gold) <= 1", "--json", "-");

        assertThat(cli.status()).isEqualTo(1);
        assertThat(cli.json().get("parts"))
                .map(part -> part.findValuesAsText("met").contains("false"))
                .containsExactly(true, false, true);
        assertThat(cli.json().get("warnings").toString()).contains("differ in load", "too few jobs for wait.p99(gold)");
    }

    @Test
    @Tag("slow")
    void settlingGoesOnUntilTheChecksAreDecidedOrTheBudgetEnds() {
        Path busy = queue("exponential", 0.85);

        assertThat(Cli.run("run", busy, "--engine", "virtual").out()).containsOnlyOnce("--settle");
        JsonNode settled = Cli.json("run", busy, "--budget", "1h");
        assertThat(settled.get("settle").asText()).isEqualTo("decided");
        assertThat(settled.findValuesAsText("verdict")).containsOnly("pass");
        assertThat(Cli.json("run", busy, "--budget", "1ns").get("settle").asText())
                .isEqualTo("budget");
    }

    @Test
    void whatAReplayLeavesOutComesFirst() {
        Path wide = Cli.write(
                folder.resolve("wide.swf"),
                IntStream.range(1, 9)
                        .mapToObj(i -> i + " " + i + " " + 99 * (i - 1) + " 100 8 -1 -1 8 -1 -1 1 1 1 1 1 1 -1 -1\n")
                        .collect(Collectors.joining()));

        assertThat(Cli.run("replay", wide, "--servers", 8).out())
                .startsWith("Warning: ")
                .containsSubsequence("far from the recorded", "mean wait")
                .contains("Widths are ignored");
    }
}
