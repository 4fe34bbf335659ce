package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs and kernel traces on a queue for each CPU, against a real kernel and against analysis by hand. */
class LinuxMachineTest {
    @TempDir
    Path folder;

    private Path file(double duration, String tasks) {
        return Cli.write(
                folder.resolve("w.json"),
                "{\"global\": {\"duration\": " + duration + "},\n\"tasks\": {" + tasks.replace('\'', '"') + "}}");
    }

    private static JsonNode row(JsonNode result, String name) {
        return result.at("/runs/0/shares")
                .valueStream()
                .filter(row -> row.get("class").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double figure(JsonNode result, String name, String field) {
        return row(result, name).get(field).asDouble();
    }

    private static String periodic(String name, String terms, int run, int period) {
        return "'%s': {%s, 'run': %d, 'timer': {'ref': 'unique', 'period': %d, 'mode': 'absolute'}},"
                .formatted(name, terms, run, period);
    }

    @Test
    void theCasesAgreeWithWhatAKernelWasMeasuredToDo() throws IOException {
        for (String line : Files.readAllLines(Cli.shared("linux/measured.tsv")).stream()
                .skip(1)
                .toList()) {
            String[] cells = line.split("\t", -1);
            JsonNode result = Cli.json(
                    "run",
                    Cli.shared("linux/cases/" + cells[0]),
                    "--servers",
                    2,
                    "--policy",
                    "{type: eevdf, slice: 1.4ms}");
            double waiting = Double.parseDouble(cells[3]);
            assertThat(figure(result, cells[1], "service") / 5)
                    .as(line)
                    .isCloseTo(Double.parseDouble(cells[2]), within(0.05));
            assertThat(figure(result, cells[1], "runDelay") / 5)
                    .as(line)
                    .isCloseTo(waiting, within(Math.max(0.08, 0.3 * waiting)));
        }
    }

    @Test
    void aRecordedPlacementComesNearTheRecordedWaits() {
        JsonNode all = Cli.json(
                        "replay",
                        Cli.publicTrace("ftrace/trappy-systrace-surfaceflinger.html"),
                        "--placement",
                        "recorded",
                        "--policy",
                        "cfs",
                        "--servers",
                        8)
                .at("/recorded/classes/*");
        assertThat(all.at("/replayed/mean").asDouble()
                        / all.at("/recorded/mean").asDouble())
                .isBetween(0.5, 2.0);
    }

    /** All tasks start together, which is their worst case (Joseph and Pandya, 1986). */
    @Test
    void theWorstResponsesAreThoseOfResponseTimeAnalysis() {
        Random random = new Random(1);
        for (int set = 0; set < 10; set++) {
            int[] periods =
                    random.ints(5_000, 60_000).distinct().limit(4).sorted().toArray();
            int[] runs = Arrays.stream(periods)
                    .map(period -> 100 + random.nextInt(period / 6))
                    .toArray();
            JsonNode result = Cli.json(
                    "run",
                    file(
                            0.5,
                            IntStream.range(0, 4)
                                    .mapToObj(i -> periodic(
                                            "t" + i,
                                            "'policy': 'SCHED_FIFO', 'priority': " + (50 - i),
                                            runs[i],
                                            periods[i]))
                                    .collect(Collectors.joining())));
            for (int i = 0; i < 4; i++) {
                double response = 0;
                for (double next = runs[i]; next > response; ) {
                    response = next;
                    next = runs[i];
                    for (int higher = 0; higher < i; higher++) {
                        next += Math.ceil(response / periods[higher]) * runs[higher];
                    }
                }
                assertThat(figure(result, "t" + i, "maxWait")).isCloseTo((response - runs[i]) / 1e6, within(1e-9));
                assertThat(figure(result, "t" + i, "missed")).isZero();
            }
        }
    }

    @Test
    void deadlineTasksMeetWhatFixedPrioritiesMiss() {
        String deadline = "'policy': 'SCHED_DEADLINE', 'dl-runtime': %d, 'dl-period': %d";
        JsonNode edf = Cli.json(
                "run",
                file(
                        1,
                        periodic("a", deadline.formatted(4000, 10_000), 4000, 10_000)
                                + periodic("b", deadline.formatted(6500, 14_000), 6500, 14_000)));
        JsonNode fixed = Cli.json(
                "run",
                file(
                        1,
                        periodic("a", "'policy': 'SCHED_FIFO', 'priority': 2", 4000, 10_000)
                                + periodic("b", "'policy': 'SCHED_FIFO', 'priority': 1", 6500, 14_000)));
        assertThat(figure(edf, "a", "missed") + figure(edf, "b", "missed")).isZero();
        assertThat(figure(edf, "a", "activations")).isEqualTo(100);
        assertThat(figure(fixed, "b", "missed")).isPositive();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'policy': 'SCHED_DEADLINE', 'dl-runtime': 3000, 'dl-period': 10000 | 'priority': 0 | 0.3",
                "'policy': 'SCHED_FIFO' | 'priority': 0 | 0.95",
                "'policy': 'SCHED_RR' | 'policy': 'SCHED_RR' | 0.5",
                "'policy': 'SCHED_FIFO' | 'policy': 'SCHED_FIFO' | 1",
                "'policy': 'SCHED_BATCH' | 'priority': 0 | 0.5",
                "'policy': 'SCHED_IDLE' | 'priority': 0 | 0.0029"
            })
    void twoHogsShareACpuByTheirClasses(String one, String other, double share) {
        JsonNode result =
                Cli.json("run", file(10, "'one': {" + one + ", 'run': 9000}, 'other': {" + other + ", 'run': 9000}"));
        assertThat(figure(result, "one", "service")).isCloseTo(10 * share, within(0.005));
        assertThat(figure(result, "one", "service") + figure(result, "one", "runDelay"))
                .isCloseTo(10, within(1e-6));
    }

    @Test
    void realTimeTasksArePushedToTheCpusOfLowerOnes() {
        JsonNode result = Cli.json(
                "run",
                file(
                        1,
                        "'a': {'policy': 'SCHED_FIFO', 'priority': 5, 'run': 9000}, 'b': {'policy': 'SCHED_FIFO', 'priority': 1, 'run': 9000},"
                                + periodic(
                                        "pinned", "'policy': 'SCHED_FIFO', 'priority': 9, 'cpus': [0]", 2000, 10_000)),
                "--servers",
                2);
        assertThat(figure(result, "a", "service")).isCloseTo(1, within(1e-6));
        assertThat(figure(result, "b", "service")).isCloseTo(0.8, within(1e-6));
    }

    /** High asks at 1 ms for the mutex, and gets it at 34 ms, when medium and the rest of low are done. */
    @Test
    void aMediumTaskInvertsPriorities() {
        assertThat(figure(Cli.json("run", Cli.example("linux/inversion.json")), "high", "missed"))
                .isEqualTo(3 * 10);
    }

    @Test
    void commentsRepeatedKeysAndBarriersAreRead() {
        Path file = file(
                0.09,
                "/* each round takes 9 ms */ 'a': {'run': 1000, 'sleep': 2000, 'barrier': 'x', 'run': 2000, 'resume': 'c', 'barrier1': 'y',}, 'b': {'run': 2000, 'barrier': 'x', 'sleep': 6000, 'barrier': 'y'}, 'c': {'suspend', 'run': 500},");
        for (String engine : List.of("virtual", "threads")) {
            JsonNode result = Cli.json(
                    "run", file, "--servers", 3, "--engine", engine, "--audit", "--set", "arrivals.timer-slack=0");
            assertThat(Stream.of("a", "b", "c")
                            .mapToDouble(name -> figure(result, name, "service"))
                            .toArray())
                    .containsExactly(new double[] {0.03, 0.02, 0.005}, within(1e-9));
        }
    }

    @Test
    void aPhaseMovesItsThread() {
        Path timeline = folder.resolve("t.json");
        JsonNode result = Cli.json(
                "run",
                file(0.01, "'a': {'phases': {'p': {'cpus': [0], 'run': 1000}, 'q': {'cpus': [1], 'run': 1000}}}"),
                "--servers",
                2,
                "--timeline",
                timeline);
        assertThat(figure(result, "a", "migrations")).isEqualTo(9);
        assertThat(result.at("/runs/0/detail/migrations")).hasSize(9);
        assertThat(timeline).content().contains("migration");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'a': {'cpus': [], 'run': 1} | cpus is empty",
                "'a': {'cpus': [2], 'run': 1} | there is no CPU 2",
                "'a': {'run': 1, 'timer': {'ref': 't', 'period': 0}} | period must be above 0",
                "'a': {'lock': 'm', 'unlock': 'm'} | takes no time",
                "'a': {'instance': 2, 'barrier': 'b'} | takes no time",
                "'a': {'run': 1, 'iorun': 5} | 'iorun' is not supported",
                "'a': {'instance': 2, 'policy': 'SCHED_DEADLINE', 'dl-runtime': 950, 'dl-period': 1000, 'run': 1} | admission control",
                "'a': {'lock': 'm', 'run': 9, 'lock1': 'n'}, 'b': {'lock': 'n', 'run': 9, 'lock1': 'm'} | a-0 waits for the mutex 'n', which b-1 holds",
                "'a': {'suspend', 'resume': 'b'}, 'b': {'suspend', 'resume': 'a'} | a-0 waits at suspend 'a' for b"
            })
    @Tag("slow")
    void badProgramsAreRefused(String tasks, String cause) {
        Cli.run("run", file(1, tasks), "--servers", 2).assertRefused("w.json", cause);
    }

    /** Of the weights against 1024, only that of nice 5, which is 335, gives a share within 2% of 24.6%. */
    @Test
    @Tag("slow")
    void tuneFindsANiceValueForAShare() {
        JsonNode nice = Cli.json(
                        "tune", file(1, "'a': {'run': 9000}, 'b': {'run': 9000}"), "--target", "share(b) = 24.6%")
                .at("/policy/nice");
        assertThat(nice.get("b").asInt() - nice.get("a").asInt()).isEqualTo(5);
    }

    @Test
    void aTraceSaysWhoHeldTheCpu() {
        String line =
                " x-1 [000] d..2 1.%06d: sched_switch: prev_comm=%s prev_pid=%d prev_prio=120 prev_state=%s ==> next_comm=%s next_pid=%d next_prio=120\n";
        Path trace = Cli.write(
                folder.resolve("t.txt"),
                "# tracer: nop\n" + line.formatted(0, "idle", 0, "R", "build", 1)
                        + " x-1 [000] d..2 1.001000: sched_wakeup: comm=audio pid=2 prio=120 target_cpu=000\n"
                        + line.formatted(4000, "build", 1, "R", "audio", 2)
                        + line.formatted(4500, "audio", 2, "S", "build", 1)
                        + line.formatted(9000, "build", 1, "S", "idle", 0));
        assertThat(Cli.json("trace", "info", trace)
                        .get("tasks")
                        .valueStream()
                        .map(row -> row.valueStream().map(JsonNode::asText).collect(Collectors.joining(" "))))
                .containsExactly("audio-2 0.003 0.0 build-1 0.003", "build-1 0.0 5.0E-4 audio-2 5.0E-4");
    }

    @Test
    void theSwitchRecordsOfPerfAreRead() {
        String line = " %s [001] 12.%06d: PERF_RECORD_SWITCH_CPU_WIDE %s pid/tid: 9/9\n";
        JsonNode info = Cli.json(
                "trace",
                "info",
                Cli.write(
                        folder.resolve("t.txt"),
                        line.formatted("my build 410", 0, "IN prev")
                                + line.formatted("my build 410", 100, "OUT preempt next")
                                + line.formatted("audio 521", 102, "IN prev")
                                + line.formatted("audio 521", 900, "OUT next")
                                + line.formatted("my build 410", 900, "IN prev")
                                + line.formatted("my build 410", 1000, "OUT next")));
        assertThat(info.get("jobs").asInt()).isEqualTo(2);
        assertThat(info.get("totalService").asDouble()).isCloseTo(998e-6, within(1e-12));
    }

    @Test
    @Tag("slow")
    void stressAuditsEveryQueue() {
        JsonNode report =
                Cli.json("stress", "--placement", "linux", "--policy", "eevdf", "--workers", 3, "--jobs", 6000);
        assertThat(report.get("completed").asLong()).isGreaterThanOrEqualTo(6000);
    }
}
