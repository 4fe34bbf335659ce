package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SwarmTest {
    private static final Path SWARM = Cli.example("papers/carra-fig4-swarm-proportional.yaml");

    private static JsonNode small(String change) {
        return Cli.json(
                        "run",
                        SWARM,
                        "--set",
                        "peers=1000",
                        "--set",
                        "copies=1",
                        "--set",
                        "buffer=100",
                        "--set",
                        "run.jobs=200000",
                        "--set",
                        change)
                .at("/runs/0");
    }

    private static List<String> passed(JsonNode run) {
        List<String> sources = new ArrayList<>();
        for (JsonNode check : run.get("checks")) {
            if (check.get("verdict").asText().equals("pass")) {
                sources.add(check.get("source").asText());
            }
        }
        return sources;
    }

    @Test
    void fullQueuesMeetTheClosedSystemsTheory() {
        JsonNode run = small("free-riders=b1");
        assertThat(passed(run)).contains("corollary-1");
        assertThat(run.at("/jobs/unfinished").asLong()).isEqualTo(1000 * 10);
        assertThat(small("free-riders=b1").get("classes")).isEqualTo(run.get("classes"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"policy=fcfs", "policy=ps", "policy=las", "policy={type: emule, rules: amule, turn-time: 1}"})
    @Tag("slow")
    void churnKeepsLittlesDistributionUnderAnyPolicy(String policy) {
        JsonNode run = Cli.json(
                        "run",
                        SWARM,
                        "--set",
                        "peers=200",
                        "--set",
                        "copies=1",
                        "--set",
                        "buffer=10",
                        "--set",
                        "run.jobs=250000",
                        "--set",
                        "online={type: weibull, shape: 0.6, mean: 30}",
                        "--set",
                        policy)
                .at("/runs/0");
        assertThat(passed(run)).contains("little");
    }

    @Test
    void predictsThePapersRatioUnderChurn() {
        JsonNode predictions =
                Cli.json("predict", Cli.example("papers/carra-fig3-churn.yaml")).get("predictions");
        assertThat(predictions).anySatisfy(prediction -> {
            assertThat(prediction.get("metric").asText()).isEqualTo("response.mean(b1) / response.mean(b10)");
            assertThat(prediction.get("predicted").asDouble()).isCloseTo(16.8, within(0.05));
        });
    }

    @Test
    void refusesWhatCannotRun() {
        Cli.run("run", SWARM, "--engine", "threads").assertRefused("virtual time");
        Cli.run("run", SWARM, "--set", "requests=40").assertRefused("from 1 to 39");
        Cli.run("run", SWARM, "--set", "free-riders=[b1, b2, b4, b10]").assertRefused("200 holders");
    }
}
