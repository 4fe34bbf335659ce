package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each release wrote still opens, whole. The files were made from each folder's {@code given.yaml}. */
class ReleasedFilesTest {
    private static final Path RELEASED = Path.of("src", "test", "resources", "released");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"9866b36", "52d51fb"})
    void scenariosAndTracesGiveTheSameJobs(String release) throws IOException {
        Path files = RELEASED.resolve(release);
        JsonNode saved =
                new ObjectMapper().readTree(files.resolve("run.json").toFile()).at("/runs/0");
        JsonNode again = Cli.json("run", files.resolve("given.yaml"), "--engine", "virtual")
                .at("/runs/0");
        assertThat(again.at("/classes/gold/wait/max")).isEqualTo(saved.at("/classes/gold/wait/max"));
        assertThat(Cli.json("trace", "info", files.resolve("native.csv")).get("jobs"))
                .isEqualTo(saved.at("/jobs/offered"));
        assertThat(Cli.json("predict", files.resolve("tuned.yaml")).get("predictions"))
                .isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"9866b36", "52d51fb"})
    void aStoredRunIsReused(String release) throws IOException {
        try (Stream<Path> stored = Files.list(RELEASED.resolve(release).resolve("store"))) {
            for (Path file : stored.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        assertThat(Cli.json(
                                "sweep",
                                RELEASED.resolve(release).resolve("given.yaml"),
                                "--vary",
                                "policy=rr",
                                "--store",
                                folder)
                        .get("reused")
                        .asInt())
                .isOne();
    }

    @Test
    void theExecutorsTraceIsReadWithAllItsOwners() {
        assertThat(Cli.json("trace", "info", RELEASED.resolve("52d51fb/executor.csv"))
                        .get("jobs")
                        .asInt())
                .isEqualTo(3);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "9866b36/run",
                "9866b36/tune",
                "9866b36/sweep",
                "52d51fb/run",
                "52d51fb/tune",
                "52d51fb/sweep",
                "52d51fb/capacity"
            })
    void aSavedResultIsDrawn(String name) throws Exception {
        Path page = folder.resolve("page.html");
        assertThat(Cli.run("report", RELEASED.resolve(name + ".json"), "--html", page)
                        .status())
                .isZero();
        Browser browser = Browser.open(page);
        assertThat(browser.console()).isEmpty();
        assertThat(browser.charts()).isPositive();
        assertThat(browser.main()).doesNotContain("NaN", "undefined");
    }
}
