package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.HdrHistogram.EncodableHistogram;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputsTest {
    @TempDir
    Path folder;

    private Path trace() {
        return Cli.write(folder.resolve("t.csv"), "arrival,service,class\n0,4,long one\n1,1,\"a,b\"\n");
    }

    @Test
    void theLibrarysOwnReaderOpensTheHistogramLog() throws IOException {
        Path log = folder.resolve("run.hlog");
        JsonNode gold = Cli.json("run", Cli.example("proportional.yaml"), "--engine", "virtual", "--hlog", log)
                .at("/runs/0/classes/gold");
        Map<String, Histogram> totals = new HashMap<>();
        try (HistogramLogReader reader = new HistogramLogReader(log.toFile())) {
            for (EncodableHistogram next = reader.nextIntervalHistogram();
                    next != null;
                    next = reader.nextIntervalHistogram()) {
                totals.computeIfAbsent(next.getTag(), tag -> new Histogram(3)).add((Histogram) next);
            }
        }
        assertThat(totals).containsOnlyKeys("wait.bulk", "wait.gold", "response.bulk", "response.gold");
        assertThat(totals.get("wait.gold").getTotalCount())
                .isEqualTo(gold.get("completed").asLong());
        assertThat(totals.get("wait.gold").getMaxValue() / 1e9)
                .isCloseTo(gold.at("/wait/max").asDouble(), withinPercentage(0.2));
    }

    @Test
    void tagsSurviveBlanksAndCommas() throws IOException {
        Cli.json("replay", trace(), "--policy", "fcfs", "las", "--hlog", folder.resolve("t.hlog"));
        assertThat(Files.readString(folder.resolve("t.hlog")))
                .contains("Tag=fcfs.wait.long+one,", "Tag=las.response.a%2Cb,");
    }

    @Test
    void theTimelineIsInTraceEventFormat() throws IOException {
        Path file = folder.resolve("timeline.json");
        JsonNode detail = Cli.json("replay", trace(), "--policy", "srpt", "--timeline", file)
                .at("/runs/0/detail");
        assertThat(new ObjectMapper()
                        .readTree(file.toFile())
                        .get("traceEvents")
                        .valueStream()
                        .filter(event -> event.get("ph").asText().equals("X"))
                        .map(event -> event.get("name").asText() + " "
                                + event.get("ts").asLong() + " "
                                + event.get("dur").asLong()))
                .containsExactly("long one 0 1000000", "a,b 1000000 1000000", "long one 2000000 3000000");
        assertThat(detail.get("queueLength")).hasToString("[[2.0,1.0],[5.0,0.0]]");
        assertThat(detail.get("responseBySize")).hasToString("[[1.0,1.0,1],[4.0,5.0,1]]");
    }

    @Test
    void aSavedResultDrawsTheSamePageAndItsScenarioRunsAgain() throws IOException {
        Path json = folder.resolve("r.json");
        Cli.run(
                "run",
                Cli.example("open.yaml"),
                "--engine",
                "virtual",
                "--seed",
                5,
                "--json",
                json,
                "--html",
                folder.resolve("first.html"));
        assertThat(Cli.run("report", json).status()).isZero();
        assertThat(folder.resolve("r.html")).hasSameBinaryContentAs(folder.resolve("first.html"));
        JsonNode saved = new ObjectMapper().readTree(json.toFile());
        Path scenario =
                Cli.write(folder.resolve("s.json"), saved.get("scenario").toString());
        assertThat(Cli.json("run", scenario, "--engine", "virtual").at("/runs/0/classes"))
                .isEqualTo(saved.at("/runs/0/classes"));
    }

    @Test
    void whatIsNoResultIsRefused() {
        Cli.run("report", trace()).assertRefused("t.csv:1:", "not valid JSON");
        Cli.run("report", Cli.write(folder.resolve("p.json"), "{\"format\": 1, \"predictions\": []}"))
                .assertRefused("no result to draw");
        Cli.run("report", Cli.write(folder.resolve("p.json"), "{\"format\": 2}"))
                .assertRefused("later version");
    }

    @Test
    void initWritesAScenarioThatRunsAndNeverOverwrites() {
        Path file = folder.resolve("mine.yaml");
        assertThat(Cli.run("init", file).status()).isZero();
        assertThat(file).content().startsWith("#");
        assertThat(Cli.json("predict", file).get("predictions")).isNotEmpty();
        Cli.run("init", file, "--example", "las").assertRefused("exists");
        Cli.run("init", "-", "--example", "additiv").assertRefused("'additive'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run",
                "replay",
                "predict",
                "tune",
                "sweep",
                "stress",
                "trace",
                "peers",
                "report",
                "init",
                "policies",
                "completion"
            })
    @Tag("slow")
    void helpFitsAndHasExamples(String command) {
        assertThat(Cli.run("--help").out()).contains("  " + command + " ");
        assertThat(Cli.run("completion").out()).contains("_picocli_ripen_" + command);
        String help = Cli.run(command, "--help").out();
        assertThat(help).contains("Examples:");
        assertThat(help.lines()).allMatch(line -> line.length() <= 100);
    }

    @Test
    void everyLocaleGetsTheSameOutput() {
        Supplier<String> output =
                () -> Cli.run("predict", Cli.example("open.yaml")).out()
                        + Cli.run("policies").out()
                        + Cli.run("run", Cli.example("open.yaml"), "--engine", "VIRTUAL")
                                .out()
                                .replaceAll(" in [\\d.]+ .?s\\.", "");
        String usual = output.get();
        Locale before = Locale.getDefault();
        try {
            for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(output.get()).isEqualTo(usual);
            }
        } finally {
            Locale.setDefault(before);
        }
        assertThat(usual.lines()).allMatch(line -> line.length() <= 100);
    }
}
