package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoLostFileTest {
    private static final String JOBS = "arrival,service,class\n0,1.0,a\n0.5,1.0,b\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--json", "--html", "--jobs-out", "--hlog", "--timeline"})
    void noOutputReplacesTheTraceByAnyName(String flag) throws IOException {
        Path trace = Cli.write(folder.resolve("jobs.csv"), JOBS);
        Path scenario = Cli.write(folder.resolve("s.yaml"), "{arrivals: {type: trace, file: jobs.csv}, policy: fcfs}");
        List<Path> names = List.of(
                trace,
                Files.createDirectory(folder.resolve("sub")).resolve("../jobs.csv"),
                Files.createSymbolicLink(folder.resolve("soft"), trace),
                Files.createLink(folder.resolve("hard"), trace));

        for (Path name : names) {
            Cli.run("replay", trace, flag, name).assertRefused(flag, "would overwrite");
            Cli.run("run", scenario, flag, name).assertRefused(flag, "would overwrite");
        }
        Cli.run("run", scenario, flag, scenario).assertRefused("the scenario");
        assertThat(trace).hasContent(JOBS);
    }

    @Test
    void everyCommandGuardsItsFiles() {
        Path trace = Cli.write(folder.resolve("jobs-las.csv"), JOBS);
        Path scenario = Cli.write(folder.resolve("s.yaml"), "{arrivals: {type: trace, file: other.csv}, policy: fcfs}");
        Path out = folder.resolve("new");

        Stream.of(
                        Cli.run("replay", trace, "--policy", "fcfs", "las", "--jobs-out", folder.resolve("jobs.csv")),
                        Cli.run("replay", trace, "--json", out, "--html", folder.resolve("./new")),
                        Cli.run("sweep", scenario, "--vary", "arrivals.file=jobs-las.csv", "--csv", trace),
                        Cli.run("tune", "--trace", trace, "--target", "wait.mean(a) <= 1", "--out", trace),
                        Cli.run("predict", scenario, "--json", scenario),
                        Cli.run("trace", "info", trace, "--json", trace),
                        Cli.run("peers", trace, "--json", trace),
                        Cli.run("stress", "--plugin", trace, "--json", trace))
                .forEach(cli -> cli.assertRefused("would overwrite"));
    }

    @Test
    void convertingInPlaceKeepsEveryOriginal() {
        Path trace = Cli.write(folder.resolve("jobs.csv"), JOBS);

        assertThat(Cli.run("trace", "convert", trace, trace).status()).isZero();
        assertThat(folder.resolve("jobs.csv.bak")).hasContent(JOBS);
        assertThat(Cli.run("trace", "convert", trace, trace).status()).isZero();
        assertThat(folder.resolve("jobs.csv.bak.1")).hasContent(JOBS);
    }

    @Test
    void tuningInPlaceKeepsTheOriginal() throws IOException {
        Path scenario = Files.copy(Cli.example("open.yaml"), folder.resolve("open.yaml"));

        Cli.json("tune", scenario, "--target", "wait.mean(gold) <= 2.5ms", "--effort", 0.05, "--out", scenario);

        assertThat(folder.resolve("open.yaml.bak")).hasSameTextualContentAs(Cli.example("open.yaml"));
        assertThat(scenario).content().contains("wait.mean(gold) <= 2.5ms");
    }
}
