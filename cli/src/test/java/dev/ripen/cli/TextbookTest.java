package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextbookTest {
    @TempDir
    Path folder;

    private JsonNode run(String classes, String policy, String... more) throws IOException {
        Path file = Cli.write(
                folder.resolve("queue.yaml"),
                "classes: " + classes + "\narrivals: {type: poisson, load: 0.7}\nrun: {jobs: 10000}\npolicy: "
                        + policy);
        return Cli.json(Stream.concat(Stream.of("run", file, "--engine", "virtual"), Stream.of(more))
                        .toArray())
                .at("/runs/0/classes/a/response/mean");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{a: {service: {type: weibull, shape: 0.6, mean: 1}}} | las | 1",
                "{a: {service: {type: hyperexponential, cv: 2, mean: 1}}} | las | 1",
                "{a: {service: {type: weibull, shape: 2, mean: 1}}} | fcfs | 1e-7",
                "{a: {service: {type: exponential, mean: 3}}, b: {service: {type: exponential, mean: 1}}} | {type: priority, level: {b: 1}, preemptive: true} | 1e-7"
            })
    @Tag("slow")
    void gittinsIsThePolicyThatTheoryNames(String classes, String policy, double percent) throws IOException {
        assertThat(run(classes, "gittins").asDouble())
                .isCloseTo(run(classes, policy).asDouble(), withinPercentage(percent));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lottery", "gittins", "mlfq", "{type: additive, a: {type: exponential, mean: 2}}"})
    @Tag("slow")
    void theAuditsSecondInstanceAgrees(String policy) throws IOException {
        Path file = Cli.write(
                folder.resolve("queue.yaml"),
                "servers: 2\nclasses: {a: {timeout: 3, service: {type: lognormal, sigma: 1, mean: 1}}}\n"
                        + "arrivals: {type: poisson, load: 0.9}\nrun: {jobs: 2000, seed: 5}\npolicy: " + policy);
        assertThat(Cli.run("run", file, "--engine", "virtual", "--audit").status())
                .isZero();
    }

    /** The boost comes at 12 on the trace's clock, just as the first turn of A ends, and so A goes on before B. */
    @Test
    void theChartFollowsTheTracesClock() throws IOException {
        Path trace = Cli.write(folder.resolve("jobs.csv"), "id,arrival,service\nA,7,8\nB,12,2\n");
        assertThat(Cli.run("replay", trace, "--policy", "{type: mlfq, quanta: [5, 5], boost: 12}", "--gantt")
                        .out()
                        .replaceAll(" +", " "))
                .contains("A 0 8 s 8 s 0 0 8 s", "B 5 s 2 s 10 s 3 s 3 s 5 s", "average 1.5 s 1.5 s 6.5 s");
    }

    @Test
    void refusesWhatCannotWork() {
        Path open = Cli.example("open.yaml");
        Cli.run("run", open, "--engine", "virtual", "--gantt").assertRefused("at most 200 jobs");
        Cli.run("run", open, "--policy", "{type: mlfq, quanta: [1ms, 2ms], allotments: [1, 2, 3]}")
                .assertRefused("each of the 2 levels");
        Cli.run("run", open, "--policy", "{type: additive, a: {type: uniform, max: 1}, cap: 1}")
                .assertRefused("remove cap");
        Cli.run("run", open, "--policy", "{type: priority, level: {type: uniform, max: 1}}")
                .assertRefused("cannot be a distribution");
    }

    /** Figure 2's theory owes nothing to the engine: a wait is a fixed level over the job's own b. */
    @Test
    @Tag("slow")
    void theFiguresStandBesideTheory() throws IOException {
        Path page = folder.resolve("figures.html");
        JsonNode figures =
                Cli.json("figures", "--effort", "0.1", "--html", page).get("figures");
        assertThat(Files.readString(page))
                .contains("Figure 2", "Figure 3", "Figure 4", "Figure 5", "Figure 6")
                .doesNotContain("NaN,");
        JsonNode density = figures.at("/0/series/1/points/1");
        assertThat(density.get("measured").asDouble())
                .isCloseTo(density.get("theory").asDouble(), withinPercentage(10));
    }
}
