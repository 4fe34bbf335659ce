package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTest {
    private static final Path EXAMPLE = Cli.example("proportional.yaml");

    @TempDir
    Path folder;

    @Test
    void theJsonHasTheDocumentedShape() {
        JsonNode document = Cli.json("run", EXAMPLE, "--engine", "virtual", "--seed", 7);
        JsonNode run = document.at("/runs/0");
        assertThat(document.get("format").asInt()).isEqualTo(1);
        assertThat(run.fieldNames())
                .toIterable()
                .contains("engine", "seed", "policy", "elapsed", "jobs", "classes", "checks");
        assertThat(run.get("seed").asInt()).isEqualTo(7);
        assertThat(run.at("/jobs/offered").asInt()).isEqualTo(60_000 + 251);
        assertThat(run.at("/classes/bulk/wait").fieldNames())
                .toIterable()
                .contains("mean", "ci95", "p50", "p90", "p99", "p999", "max");
        assertThat(run.get("checks"))
                .allSatisfy(check -> assertThat(check.fieldNames())
                        .toIterable()
                        .contains("source", "kind", "metric", "predicted", "measured", "ci95", "verdict", "reason"));
        assertThat(run.get("checks").findValuesAsText("source")).contains("theorem-1", "corollary-1", "expect");
        assertThat(run.get("checks").findValuesAsText("verdict")).containsOnly("pass");
    }

    @Test
    void anInterruptedRunReportsWhatItHasAsPartial() {
        Thread.currentThread().interrupt();
        Cli cli = Cli.run("run", EXAMPLE, "--engine", "virtual", "--set", "run.jobs=1e12", "--json", "-");
        assertThat(Thread.interrupted()).isTrue();

        assertThat(cli.status()).isEqualTo(130);
        assertThat(cli.json().at("/runs/0/partial").asBoolean()).isTrue();
        assertThat(cli.json().at("/runs/0/jobs/completed").asLong()).isPositive();
    }

    @Test
    void bothEnginesGetTheSameJobs() throws IOException {
        List<List<String>> jobs = new ArrayList<>();
        for (String engine : List.of("threads", "virtual")) {
            Path out = folder.resolve(engine + ".csv");
            Cli.json(
                    "run",
                    Cli.example("open.yaml"),
                    "--engine",
                    engine,
                    "--set",
                    "run.jobs=300",
                    "--speed",
                    20,
                    "--jobs-out",
                    out);
            jobs.add(Files.readAllLines(out).stream()
                    .map(line -> String.join(",", Arrays.copyOf(line.split(","), 4)))
                    .toList());
        }
        assertThat(jobs.get(0)).hasSizeGreaterThan(300).isEqualTo(jobs.get(1));
    }

    @Test
    void aFailedExpectationExitsWithOne() {
        Cli cli = Cli.run("run", EXAMPLE, "--engine", "virtual", "--set", "policy.b.gold=2");
        assertThat(cli.status()).isEqualTo(1);
        assertThat(cli.out()).contains("FAIL");
        assertThat(cli.out().lines()).allMatch(line -> line.length() <= 100);
    }

    @Test
    void predictGivesTheExactValueBesideTheLimit() {
        JsonNode predictions = Cli.json("predict", Cli.example("open.yaml"), "--set", "arrivals.load=0.8")
                .get("predictions");
        assertThat(predictions.get(0).get("metric").asText()).isEqualTo("wait.mean(bulk)");
        assertThat(predictions.get(0).get("predicted").asDouble()).isCloseTo(7.0175e-3, within(1e-7));
        assertThat(predictions.findValuesAsText("kind")).contains("exact", "limit");
    }

    @Test
    void aJsonScenarioReadsLikeItsYaml() {
        Path json = Cli.write(folder.resolve("s.json"), """
                {
                \t"arrivals": {"type": "poisson", "rate": 500},
                \t"classes": {"a": {"service": {"type": "exponential", "mean": 1e-3}}},
                \t"policy": {"type": "fcfs"}
                }""");
        assertThat(Cli.json("predict", json).at("/predictions/0/predicted").asDouble())
                .isCloseTo(1e-3, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            buffer: 250      | bufer: 250          | s.yaml:3: | Did you mean 'buffer'?
            buffer: 250      | buffer: -1          | s.yaml:3: | whole number
            buffer: 250      | servers: 2          | s.yaml:3: | given twice
            type: closed     | type: close         | s.yaml:4: | Did you mean 'closed'?
            mean: 1ms        | mean: 1 minute      | s.yaml:6: | duration
            share: 1,        | share: 0,           | s.yaml:7: | above 0
            gold: 4}         | glod: 4}            | s.yaml:8: | Did you mean 'gold'?
            gold: 4}         | gold: -4}           | s.yaml:8: | above 0
            proportional, b  | proportinal, b      | s.yaml:8: | Did you mean 'proportional'?
            proportional, b  | fcfs, b             | s.yaml:8: | has no key 'b'
            seed: 1}         | seed: 1             | s.yaml:10: | not valid YAML
            p99(gold)        | q95(gold)           | s.yaml:12: | unknown metric
            p99(gold)        | p99(silver)         | s.yaml:12: | unknown class
            """)
    void aBadScenarioGetsItsLineAndCause(String right, String wrong, String place, String cause) throws IOException {
        Path file =
                Cli.write(folder.resolve("s.yaml"), Files.readString(EXAMPLE).replace(right, wrong));
        Cli.run("run", file).assertRefused(place, cause);
    }

    @Test
    void anOverloadedOpenSystemNeedsABuffer() {
        Cli.run("run", Cli.example("open.yaml"), "--set", "arrivals.load=1").assertRefused("grow for ever");
        JsonNode run = Cli.json(
                        "run",
                        Cli.example("open.yaml"),
                        "--engine",
                        "virtual",
                        "--set",
                        "arrivals.load=2",
                        "--set",
                        "buffer=50")
                .at("/runs/0");
        assertThat(run.at("/classes/gold/loss").asDouble()).isCloseTo(0.5, within(0.02));
    }

    @Test
    void badFlagsAndPathsAreRefusedAndLeaveNoFile() {
        Cli.run("run", "missing.yaml").assertRefused("missing.yaml", "no such file");
        Cli.run("run", EXAMPLE, "--set", "servers=5000").assertRefused("--engine virtual");
        Cli.run("run", EXAMPLE, "--engine", "steam").assertRefused("--engine");
        Cli.run("run", EXAMPLE, "--set", "run.job=5").assertRefused("--set run.job=5", "'jobs'");
        Cli.run("run", EXAMPLE, "--json", folder.resolve("a.json"), "--jobs-out", folder.resolve("no/b.csv"))
                .assertRefused("b.csv");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    @Tag("slow")
    void everyExampleIsValid() throws IOException {
        try (Stream<Path> files = Files.walk(Cli.example(""))) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(
                                    Cli.json("predict", file).get("predictions").isArray())
                            .isTrue());
        }
    }
}
