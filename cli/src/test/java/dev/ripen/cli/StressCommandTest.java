package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StressCommandTest {
    @TempDir
    Path folder;

    /** The example plug-in, built as the manual says, with one piece of its source replaced. */
    private Path plugin(String right, String wrong) throws IOException {
        Path source = Cli.write(
                folder.resolve("EarliestDeadline.java"),
                Files.readString(Cli.example("plugin/EarliestDeadline.java")).replace(right, wrong));
        Path classes = Files.createDirectory(folder.resolve("classes"));
        Javac.compile(source, classes);
        Path jar = folder.resolve("edf.jar");
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "cf",
                                jar.toString(),
                                "-C",
                                classes.toString(),
                                ".",
                                "-C",
                                Cli.example("plugin").toString(),
                                "META-INF"))
                .isZero();
        return jar;
    }

    @Test
    void theJsonAccountsForEveryTask() {
        JsonNode report = Cli.json("stress", "--policy", "las", "--workers", 3, "--producers", 2, "--jobs", 5000);
        assertThat(Stream.of("format", "submitted", "completed", "lost", "duplicated", "violations")
                        .map(field -> report.get(field).asInt()))
                .containsExactly(1, 5000, 5000, 0, 0, 0);
    }

    @Test
    @Tag("slow")
    void aPluginRunsInEveryHost() throws IOException {
        Path jar = plugin("", "");
        String policy = "{type: edf, deadline: {bulk: 50ms, gold: 0}}";
        assertThat(Cli.json("stress", "--plugin", jar, "--policy", policy, "--jobs", 5000)
                        .get("rankedPicks")
                        .asInt())
                .isPositive();
        assertThat(Cli.run("policies", "--plugin", jar).out()).contains("edf");
        assertThat(Cli.run("policies", "edf", "--plugin", jar).out())
                .contains("deadline", "meaning")
                .doesNotContain("fcfs");
        // Deadlines are the additive policy by another name.
        JsonNode additive = Cli.json("run", Cli.example("additive.yaml"), "--engine", "virtual");
        assertThat(Cli.json(
                                "run",
                                Cli.example("additive.yaml"),
                                "--engine",
                                "virtual",
                                "--plugin",
                                jar,
                                "--policy",
                                policy)
                        .at("/runs/0/classes"))
                .isEqualTo(additive.at("/runs/0/classes"));
        JsonNode audited = Cli.json(
                "run",
                Cli.example("additive.yaml"),
                "--plugin",
                jar,
                "--policy",
                policy,
                "--set",
                "run.jobs=300",
                "--speed",
                20,
                "--audit");
        assertThat(audited.at("/runs/0/audit/rankedPicks").asInt()).isGreaterThanOrEqualTo(300);
    }

    @Test
    void aPluginThatPicksWronglyFailsStressAndAudit() throws IOException {
        Path jar = plugin("pollFirst", "pollLast");
        Cli stress = Cli.run("stress", "--plugin", jar, "--policy", "edf", "--jobs", 5000);
        Cli audit = Cli.run(
                "run",
                Cli.example("additive.yaml"),
                "--engine",
                "virtual",
                "--plugin",
                jar,
                "--policy",
                "edf",
                "--set",
                "run.jobs=300",
                "--audit");
        assertThat(List.of(stress, audit)).allSatisfy(cli -> {
            assertThat(cli.status()).isEqualTo(1);
            assertThat(cli.out()).contains("wrong-pick", "started on worker");
        });
    }

    @Test
    @Tag("slow")
    void aPluginThatThrowsFailsARunLoudly() throws IOException {
        Path jar = plugin("waiting.add(job);", "throw new IllegalStateException(\"planted\");");
        Cli cli = Cli.run("run", Cli.example("additive.yaml"), "--plugin", jar, "--policy", "edf");
        assertThat(cli.status()).isEqualTo(3);
        assertThat(cli.err()).contains("planted", "EarliestDeadline");
    }

    @Test
    void badFlagsAreRefused() {
        Cli.run("stress", "--workers", 0).assertRefused("--workers");
        Cli.run("stress", "--duration", "soon").assertRefused("--duration");
        Cli.run("stress", "--plugin", Cli.example("open.yaml")).assertRefused("no policy found");
    }
}
