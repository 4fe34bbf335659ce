package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No answer rests on jobs that were lost, that never finished, or whose waits the log does not hold. */
class EveryJobCountsTest {
    private static final String MS = "service: {type: exponential, mean: 1ms}";
    private static final String CLUSTER = """
            servers: 20
            backfill: easy
            arrivals: {type: poisson, rate: 0.01}
            classes:
              narrow: {width: 1, service: {type: exponential, mean: 100s}}
              wide: {width: 12, service: {type: exponential, mean: 300s}}
            policy: {type: priority, level: {narrow: 1}}
            """;

    @TempDir
    Path folder;

    private Path scenario(String top, String bulk, String gold) {
        return Cli.write(
                folder.resolve("s.yaml"),
                "{%s, classes: {bulk: {%s, %s}, gold: {%s, %s}}, policy: {type: priority, level: {gold: 1}}}"
                        .formatted(top, MS, bulk, MS, gold));
    }

    private static JsonNode run(Path scenario, String expect, String... more) {
        return Cli.run(Stream.concat(
                                Stream.of(
                                        "run",
                                        scenario,
                                        "--engine",
                                        "virtual",
                                        "--set",
                                        "expect=['" + expect + "']",
                                        "--json",
                                        "-"),
                                Arrays.stream(more))
                        .toArray())
                .json()
                .at("/runs/0");
    }

    private static JsonNode expectation(JsonNode run) {
        return run.get("checks").get(run.get("checks").size() - 1);
    }

    /** Erlang B with 3 erlangs is 2.2% on 7 servers and 0.81% on 8; 5.2% on 6 and 11% on 5. */
    @Test
    @Tag("slow")
    void capacityKeepsTheLossUnlessATargetNamesIt() {
        Path file = scenario("buffer: 0, arrivals: {type: poisson, rate: 3000}", "share: 1", "share: 1");
        JsonNode answer = Cli.json("capacity", file, "--target", "wait.p99(gold) <= 1s", "--effort", 0.2);
        assertThat(answer.get("servers").asInt()).isEqualTo(8);
        assertThat(answer.at("/counts/2/loss/gold").asDouble()).isCloseTo(0.0081, within(0.001));
        assertThat(answer.get("notes").toString()).contains("under 1%");
        assertThat(Cli.json("capacity", file, "--target", "loss(*) <= 8%", "--effort", 0.2)
                        .get("servers")
                        .asInt())
                .isEqualTo(6);
        Cli.run("capacity", file, "--target", "loss(gold) <= 5").assertRefused("5%");
    }

    @Test
    @Tag("slow")
    void capacityKeepsEveryClassStable() {
        Path file =
                scenario("servers: 10, arrivals: {type: poisson, rate: 5000}", "share: 4", "share: 1, max-running: 3");
        assertThat(Cli.json("capacity", file, "--target", "wait.p99(gold) <= 1s", "--effort", 0.1)
                        .get("servers")
                        .asInt())
                .isEqualTo(6);
    }

    @Test
    @Tag("slow")
    void aHandfulOfJobsConfirmsNothing() {
        Path file = scenario("arrivals: {type: constant, load: 0.5}", "share: 1", "share: 0.00005");
        JsonNode answer = Cli.run("capacity", file, "--target", "wait.p99(gold) <= 1s", "--effort", 0.02, "--json", "-")
                .json();
        assertThat(answer.get("feasible").asBoolean()).isFalse();
        assertThat(answer.get("answer").asText()).contains("unsure");
    }

    @Test
    @Tag("slow")
    void aClassThatGrowsHasNoFiniteWaitInAnyCommand() {
        Path file = scenario("arrivals: {type: poisson, load: 1.5}", "share: 1", "share: 1, timeout: 30ms");
        JsonNode run = run(file, "wait.p99(bulk) <= 1h");
        assertThat(expectation(run).get("verdict").asText()).isEqualTo("fail");
        assertThat(run.findValuesAsText("stability")).containsExactly("growing", "stable");
        assertThat(expectation(run(file, "wait.p99(gold) <= 30ms"))
                        .get("verdict")
                        .asText())
                .isEqualTo("pass");
        Cli tuned =
                Cli.run("tune", file, "--target", "wait.p99(gold) <= 25ms", "wait.p99(bulk) <= 1h", "--effort", 0.2);
        assertThat(tuned.status()).isOne();
        assertThat(tuned.out()).containsIgnoringWhitespaces("has no bound");
        JsonNode point = Cli.json("sweep", file, "--vary", "run.jobs=50000").at("/points/0/classes");
        assertThat(List.of(
                        point.at("/bulk/wait/infinite").asBoolean(),
                        point.at("/gold/wait/infinite").asBoolean()))
                .containsExactly(true, false);
    }

    @Test
    @Tag("slow")
    void narrowJobsAreNotCondemnedWithTheWideOnes() {
        JsonNode run = run(Cli.write(folder.resolve("c.yaml"), CLUSTER), "wait.mean(narrow) <= 60s");
        assertThat(expectation(run).get("verdict").asText()).isNotEqualTo("fail");
        assertThat(run.findValuesAsText("stability")).containsExactly("stable", "growing");
    }

    /** The limit of bulk fills at once, and its jobs wait until the end: 30,000 departures at 2,000 a second. */
    @Test
    @Tag("slow")
    void theAgeOfAnUnfinishedJobBreaksABound() {
        JsonNode run = run(
                scenario(
                        "arrivals: {type: poisson, load: 2}, run: {jobs: 30000}",
                        "share: 1, limit: 5",
                        "share: 9, limit: 60"),
                "wait.max(*) <= 1s");
        assertThat(expectation(run).get("verdict").asText()).isEqualTo("fail");
        assertThat(expectation(run).get("measured").asDouble()).isCloseTo(15, within(0.5));
    }

    @Test
    void aTimeoutBoundsEveryWait() {
        Path file =
                scenario("arrivals: {type: poisson, load: 0.99}, run: {jobs: 300}", "timeout: 40ms", "timeout: 20ms");
        assertThat(expectation(run(file, "wait.p95(*) <= 1s")).get("verdict").asText())
                .isEqualTo("pass");
        assertThat(expectation(run(file, "wait.p95(*) <= 1s", "--policy", "rr"))
                        .get("verdict")
                        .asText())
                .isEqualTo("inconclusive");
    }

    @Test
    @Tag("slow")
    void tuneWarnsOfALossThatItRaisesAndOfALoadThatCannotBeBorne() {
        Path file = scenario("arrivals: {type: poisson, load: 1.2}", "timeout: 20ms", "timeout: 20ms");
        assertThat(Cli.run("tune", file, "--target", "wait.mean(bulk) <= 4ms", "--effort", 0.1)
                        .out())
                .contains("raises the loss of gold");
        assertThat(Cli.run(
                                "tune",
                                "--trace",
                                Cli.example("jobs.csv"),
                                "--traffic",
                                5,
                                "--target",
                                "wait.mean(gold) <= 1h")
                        .out())
                .contains("cannot keep up");
        assertThat(Cli.json("replay", Cli.example("jobs.csv"), "--set", "classes.gold.timeout=1ms")
                        .at("/runs/0/classes/gold/abandoned")
                        .asInt())
                .isPositive();
    }

    @Test
    @Tag("slow")
    void aSearchRefusesALogOfStarts() {
        StringBuilder rows = new StringBuilder("arrival,service,class\n");
        Random random = new Random(1);
        for (int job = 0, now = 0, service; job < 500; job++, now += service) {
            service = 10_000 + random.nextInt(40_000);
            rows.append(now).append("us,").append(service).append(job % 2 == 0 ? "us,a\n" : "us,b\n");
        }
        Path log = Cli.write(folder.resolve("t.csv"), rows.toString());
        assertThat(Cli.json("replay", log).at("/runs/0/warnings").toString()).contains("look like starts");
        for (String command : List.of("tune", "capacity")) {
            Cli.run(command, "--trace", log, "--target", "wait.mean(a) <= 1s").assertRefused("--trust-arrivals");
            assertThat(Cli.json(command, "--trace", log, "--target", "wait.mean(a) <= 1s", "--trust-arrivals")
                            .get("warnings")
                            .toString())
                    .contains("look like starts");
        }
    }

    @Test
    void aRealTomcatsLogIsOneOfStartsAndItsClientsIsNot() {
        assertThat(Cli.json(
                                "trace",
                                "info",
                                Cli.shared("service/tomcat.log.gz"),
                                "--service-unit",
                                "us",
                                "--log-format",
                                "%{begin:msec}t \"%r\" %s %D")
                        .get("warnings")
                        .toString())
                .contains("at most 4 jobs")
                .doesNotContain("overstated");
        assertThat(Cli.json("trace", "info", Cli.shared("service/client.csv.gz"), "--columns", "arrival=sent,end=done")
                        .get("warnings")
                        .toString())
                .doesNotContain("look like starts");
    }

    @Test
    void anInfiniteMeanSlowdownIsShownSo() {
        assertThat(Cli.run("run", Cli.example("proportional.yaml"), "--engine", "virtual")
                        .out())
                .containsPattern("gold .* infinite");
    }

    /** The class with the low cap passes the others by 5 s, and so waits 2.5 s less than their mean of 10 s. */
    @Test
    void aCapThatNoJobReachesLeavesTheorem3Applicable() {
        Path file = scenario("buffer: 10000, arrivals: closed", "share: 1", "share: 1");
        JsonNode claim = Cli.json("predict", file, "--policy", "{type: o1-aging, b: 0.6, a: {gold: 106, bulk: 109}}")
                .at("/predictions/0");
        assertThat(claim.get("source").asText()).isEqualTo("theorem-3");
        assertThat(claim.get("applies").asBoolean()).isTrue();
    }

    /** Random scenarios with timeouts, limits, caps and overload. The long run has another seed, and 5% is its own noise. */
    @Tag("slow")
    @Test
    void whatASearchCallsMetHoldsInAMuchLongerRun() {
        Random random = new Random(24);
        int checked = 0;
        for (int round = 0; round < 30; round++) {
            Supplier<String> control =
                    () -> List.of("share: 1", "share: 3", "timeout: 15ms", "limit: 12", "max-running: 2")
                            .get(random.nextInt(5));
            Path file = scenario(
                    "servers: 3, arrivals: {type: poisson, rate: %d}".formatted(1800 + random.nextInt(2400)),
                    control.get(),
                    control.get());
            List<Double> bounds = List.of(
                    0.002 + 0.02 * random.nextDouble(),
                    random.nextBoolean() ? 3600 : 0.01 + 0.05 * random.nextDouble());
            String command = round % 2 == 0 ? "tune" : "capacity";
            Cli search = Cli.run(
                    command,
                    file,
                    "--effort",
                    0.05,
                    "--json",
                    "-",
                    "--target",
                    "wait.p95(gold) <= " + bounds.get(0),
                    "wait.p95(bulk) <= " + bounds.get(1));
            if (search.status() == 0) {
                JsonNode classes = run(
                                file,
                                "wait.mean(*) <= 1d",
                                "--seed",
                                "99",
                                "--percentiles",
                                "95",
                                "--set",
                                "run.jobs=1500000",
                                "--policy",
                                search.json().get("policy").toString(),
                                "--set",
                                "servers=" + search.json().path("servers").asInt(3))
                        .get("classes");

                assertThat(classes.findValues("unfinished")).allMatch(left -> left.asInt() < 1000);
                assertThat(classes.findValues("loss"))
                        .allMatch(loss -> command.equals("tune") || loss.asDouble() <= 0.0105);
                for (int i = 0; i < 2; i++) {
                    assertThat(classes.at(List.of("/gold", "/bulk").get(i) + "/wait/p95")
                                    .asDouble())
                            .as("round %d", round)
                            .isLessThan(1.05 * bounds.get(i));
                }
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(15);
    }
}
