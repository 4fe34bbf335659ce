package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Long-lived tasks, synthetic and recorded, under the Linux policies. */
class TasksTest {
    /** Task 1 runs for 2 s, sleeps for 3 and runs for 1. Task 2 ran beside it, on another CPU. */
    private static final String BURSTS = """
            arrival,service,class,owner,recorded_wait,after_sleep,nice
            0,4,hog,2,0,,5
            1,2,editor,1,0.5,,0
            6.5,1,editor,1,0,3,0
            """;

    @TempDir
    Path folder;

    private Path hogs() {
        return Cli.write(folder.resolve("s.yaml"), """
                arrivals: tasks
                classes:
                  usual: {service: {type: constant, mean: 100ms}}
                  other: {service: {type: constant, mean: 100ms}}
                policy: o1
                run: {jobs: 3000}
                """);
    }

    /** Slices and weights give the shares. A run of 300 s leaves at most one round of 520 ms unevenly shared. */
    @ParameterizedTest
    @CsvSource({
        "o1, 5, 100, 75",
        "o1, 10, 100, 50",
        "o1, 19, 100, 5",
        "o1, -1, 100, 420",
        "cfs, 1, 1024, 820",
        "cfs, 5, 1024, 335",
        "cfs, 19, 1024, 15",
        "eevdf, 1, 1024, 820",
        "eevdf, 5, 1024, 335",
        "eevdf, 19, 1024, 15"
    })
    @Tag("slow")
    void busyTasksShareTheCpuByTheirNiceValues(String policy, int nice, double usual, double other) {
        JsonNode run = Cli.json(
                "run",
                hogs(),
                "--engine",
                "virtual",
                "--policy",
                "{type: " + policy + ", nice: {other: " + nice + "}}");
        assertThat(run.at("/runs/0/shares/0/share").asDouble())
                .isCloseTo(usual / (usual + other), within(policy.equals("o1") ? 5e-4 : 5e-5));
    }

    @Test
    void aBurstFollowsItsTasksLastOneByTheRecordedSleep() throws IOException {
        Path trace = Cli.write(folder.resolve("t.csv"), BURSTS);
        Path jobs = folder.resolve("jobs.csv");
        JsonNode editor = Cli.json("replay", trace, "--jobs-out", jobs).at("/runs/0/tasks/1");
        assertThat(Files.readAllLines(jobs).get(3)).startsWith("3,editor,9,1,9,10");
        assertThat(editor.get("share").asDouble()).isEqualTo(3.0 / 7);
        assertThat(editor.get("meanWait").asDouble()).isEqualTo(1.5);
        assertThat(editor.get("recordedWait").asDouble()).isEqualTo(0.25);

        Cli.json("replay", trace, "--jobs-out", jobs, "--fixed-arrivals");
        assertThat(Files.readAllLines(jobs).get(3)).startsWith("3,editor,6.5,1");
        Cli.run("replay", trace, "--set", "buffer=1").assertRefused("fixed-arrivals");
    }

    @Test
    void everyBurstOfALongTraceIsReplayed() {
        Path trace = Cli.write(
                folder.resolve("t.csv"),
                IntStream.range(0, 20_000)
                        .mapToObj(i -> i + ",0.5,task" + i % 7 + (i % 1000 < 7 ? "," : ",6.5"))
                        .collect(Collectors.joining("\n", "arrival,service,owner,after_sleep\n", "")));
        JsonNode run = Cli.json("replay", trace).at("/runs/0");
        assertThat(run.at("/jobs/completed").asInt()).isEqualTo(20_000);
        assertThat(run.at("/classes/default/wait/max").asDouble()).isZero();
    }

    @Test
    void aTraceBringsItsNiceValuesUnlessTheUserGivesOthers() {
        JsonNode runs = Cli.json(
                        "replay", Cli.write(folder.resolve("t.csv"), BURSTS), "--policy", "cfs", "{type: cfs, nice: 0}")
                .get("runs");
        // Two seconds of work at a share of 1024 in 1359, and then at a half; the second burst finds the CPU free.
        assertThat(runs.at("/0/classes/editor/wait/max").asDouble()).isCloseTo(2 * 335.0 / 1024, within(0.006));
        assertThat(runs.at("/1/classes/editor/wait/max").asDouble()).isCloseTo(2, within(0.006));
    }

    @Test
    @Tag("slow")
    void threadsRunTheSameBurstsAsVirtualTime() {
        List<JsonNode> served = Stream.of("threads", "virtual")
                .map(engine -> Cli.json(
                        "run", Cli.example("tasks.yaml"), "--set", "run.jobs=60", "--speed", 20, "--engine", engine))
                .map(run -> run.at("/runs/0/shares/2"))
                .toList();
        assertThat(served.get(0).get("jobs")).isEqualTo(served.get(1).get("jobs"));
        assertThat(served.get(0).get("jobs").asInt()).isPositive();
    }
}
