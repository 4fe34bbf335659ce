package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact percentiles through the commands. The figures are those of a separate program, for examples/open.yaml. */
class PercentilesTest {
    private static final Path OPEN = Cli.example("open.yaml");

    private static Map<String, JsonNode> exact(JsonNode claims) {
        return claims.valueStream()
                .filter(claim -> claim.get("source").asText().equals("distribution"))
                .collect(Collectors.toMap(claim -> claim.get("metric").asText(), claim -> claim));
    }

    @Test
    void predictListsTheNinetyNinthAndWhatIsAskedFor() {
        Map<String, JsonNode> listed = exact(Cli.json(
                        "predict",
                        OPEN,
                        "--percentiles",
                        "90",
                        "--set",
                        "expect=['wait.within(silver, 4.1013ms) >= 40%']")
                .get("predictions"));
        assertThat(listed).hasSize(9);
        Map.of("wait.p99(gold)", 11.5310e-3, "wait.p90(bulk)", 44.5505e-3, "wait.within(silver, 4.1013ms)", 0.5)
                .forEach((metric, value) -> assertThat(
                                listed.get(metric).get("predicted").asDouble())
                        .isCloseTo(value, within(1e-4 * value)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "policy.preemptive=true",
                "policy={type: additive, a: {bulk: 1ms}}",
                "policy={type: formula, priority: age / service}",
                "buffer=50",
                "classes.gold.timeout=5ms",
                "costs={dispatch: 10us}"
            })
    void theoryKeepsQuietWhereItDoesNotHold(String change) {
        assertThat(exact(Cli.json("predict", OPEN, "--set", change).get("predictions")))
                .isEmpty();
    }

    @Test
    void aRunChecksThemAndKeepsTheExactCurve() {
        JsonNode run = Cli.json(
                        "run",
                        OPEN,
                        "--engine",
                        "virtual",
                        "--set",
                        "arrivals.load=0.5",
                        "--set",
                        "run.jobs=1500000",
                        "--set",
                        "expect=['response.p95(*) <= 1s']")
                .at("/runs/0");
        assertThat(exact(run.get("checks")).values())
                .hasSize(5)
                .allSatisfy(check -> assertThat(check.get("verdict").asText()).isEqualTo("pass"));
        // At load 0.5, half of the jobs do not wait.
        assertThat(run.at("/detail/exactWaitPercentiles/gold/0").toString()).isEqualTo("[50.0,0.0]");
        assertThat(run.at("/detail/exactWaitPercentiles/gold").size()).isGreaterThan(20);
    }

    /** This run meets none of the large jobs that make the tail, and measures 60% of the true percentile. */
    @Test
    void aShortRunOfAHeavyTailContradictsNothing() {
        String classes = "classes={bulk: {share: 9, service: {type: pareto, shape: 2.2, mean: 1}},"
                + " gold: {share: 1, service: {type: exponential, mean: 1}}}";
        JsonNode checks = Cli.json(
                        "run",
                        Cli.example("sweep.yaml"),
                        "--engine",
                        "virtual",
                        "--set",
                        classes,
                        "--set",
                        "policy.b.gold=3",
                        "--set",
                        "run={jobs: 300000, seed: 23}")
                .at("/runs/0/checks");
        assertThat(exact(checks).values()).hasSize(2).allSatisfy(check -> {
            assertThat(check.get("measured").asDouble())
                    .isLessThan(0.7 * check.get("predicted").asDouble());
            assertThat(check.get("verdict").asText()).isEqualTo("inconclusive");
        });
    }

    @Test
    @Tag("slow")
    void tuneAndCapacityInvertThem() {
        JsonNode tuned = Cli.json(
                "tune",
                OPEN,
                "--effort",
                "0.2",
                "--target",
                "wait.p99(gold) <= 9ms",
                "wait.within(silver, 20ms) >= 99%");
        assertThat(tuned.get("method").asText()).isEqualTo("theory");
        assertThat(tuned.at("/targets/0/measured").asDouble()).isBetween(8e-3, 9e-3);
        JsonNode plan = Cli.json("capacity", OPEN, "--target", "wait.p99(gold) <= 11.5ms");
        assertThat(plan.get("method").asText()).isEqualTo("theory");
        assertThat(plan.get("servers").asInt()).isEqualTo(2);
        assertThat(Cli.json("capacity", OPEN, "--target", "wait.p99(gold) <= 11.6ms")
                        .get("servers")
                        .asInt())
                .isOne();
    }
}
