package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
    private static final Path EXAMPLE = Cli.example("sweep.yaml");

    @TempDir
    Path folder;

    /** Runs a long command, and interrupts it as Ctrl-C does once it waits for its runs. */
    static Cli interrupted(Object... args) {
        CompletableFuture<Cli> ended = new CompletableFuture<>();
        Thread command = new Thread(() -> ended.complete(Cli.run(args)));
        command.start();
        while (command.isAlive() && command.getState() != Thread.State.WAITING) {
            LockSupport.parkNanos(1_000_000);
        }
        command.interrupt();
        return ended.join();
    }

    private static Object[] sweep(Object... more) {
        return Stream.concat(
                        Stream.of("sweep", EXAMPLE, "--set", "run.jobs=5000", "--replications", 2), Arrays.stream(more))
                .toArray();
    }

    private static JsonNode figures(JsonNode sweep) {
        sweep.get("runs").forEach(run -> ((ObjectNode) run).remove("elapsed"));
        ((ObjectNode) sweep).remove("reused");
        return sweep;
    }

    private static List<Path> stored(Path store) throws IOException {
        try (Stream<Path> files = Files.list(store)) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    @Tag("slow")
    void eachReplicationIsTheRunOfItsPointAndSeedOnAnyNumberOfThreads() {
        JsonNode sweep = Cli.json(sweep("--threads", 3));
        JsonNode last = sweep.at("/runs/11");

        assertThat(sweep.get("runs")).hasSize(12);
        assertThat(last.get("point").toString()).isEqualTo("{\"arrivals.load\":0.9,\"policy.b.gold\":8}");
        assertThat(last.get("replication").asInt()).isEqualTo(1);
        assertThat(last.get("classes"))
                .isEqualTo(Cli.json(
                                "run",
                                EXAMPLE,
                                "--engine",
                                "virtual",
                                "--seed",
                                2,
                                "--set",
                                "run.jobs=5000",
                                "--set",
                                "arrivals.load=0.9",
                                "--set",
                                "policy.b.gold=8")
                        .at("/runs/0/classes"));
        assertThat(figures(sweep)).isEqualTo(figures(Cli.json(sweep("--threads", 1))));
    }

    @Test
    void theoryStandsBesideEachPointInEveryFormat() throws IOException {
        Path csv = folder.resolve("out.csv");
        Path json = folder.resolve("out.json");
        Cli cli = Cli.run(
                "sweep",
                EXAMPLE,
                "--set",
                "sweep=null",
                "--vary",
                "policy=fcfs,{type: priority, level: {gold: 1, bulk: 0}}",
                "--vary",
                "arrivals.load=0.5",
                "--csv",
                csv,
                "--json",
                json);

        // M/M/1 at load 0.5 waits one service; Cobham gives the low class 4/3 of that.
        assertThat(cli.out()).contains("1 ms  [1]", "1.333 ms  [2]", "[2] The mean wait by cobham (exact).");
        assertThat(cli.out().lines()).allMatch(line -> line.length() <= 100);
        JsonNode prediction = new ObjectMapper().readTree(json.toFile()).at("/points/0/predictions/0");
        assertThat(prediction.get("applies").asBoolean()).isTrue();
        assertThat(prediction.get("measured").asDouble()).isCloseTo(0.001, withinPercentage(5));
        // The control variate would make this result true by construction, so it meets the plain average.
        JsonNode wait = new ObjectMapper().readTree(json.toFile()).at("/points/0/classes/bulk/wait");
        assertThat(prediction.get("measured")).isEqualTo(wait.get("sampleMean")).isNotEqualTo(wait.get("mean"));
        List<String> rows = Files.readAllLines(csv);
        assertThat(rows)
                .hasSize(1 + 2 * 2 * 19)
                .startsWith("policy,arrivals.load,class,metric,value,ci95_low,ci95_high,predicted,source,kind,applies");
        assertThat(rows.get(1))
                .startsWith("fcfs,0.5,bulk,wait.mean," + wait.get("mean").asDouble())
                .endsWith(",pollaczek-khinchine,exact,true");
    }

    @Test
    @Tag("slow")
    void aKilledSweepResumesToTheSameFigures() throws Exception {
        Path store = Files.createDirectory(folder.resolve("store"));
        Object[] args = sweep("--set", "run.jobs=100000", "--threads", 1);
        Object[] storing =
                Stream.concat(Arrays.stream(args), Stream.of("--store", store)).toArray();
        Process process = new ProcessBuilder(Stream.concat(
                                Stream.of(
                                        Path.of(System.getProperty("java.home"), "bin", "java"),
                                        "-cp",
                                        System.getProperty("java.class.path"),
                                        Main.class.getName()),
                                Arrays.stream(storing))
                        .map(Object::toString)
                        .toList())
                .start();
        try {
            while (process.isAlive() && stored(store).size() < 3) {
                Thread.sleep(5);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        int kept = stored(store).size();

        JsonNode resumed = Cli.json(storing);
        assertThat(resumed.get("reused").asInt()).isEqualTo(kept).isGreaterThanOrEqualTo(3);
        assertThat(figures(resumed)).isEqualTo(figures(Cli.json(args)));
    }

    @Test
    @Tag("slow")
    void aStoreNoticesAChangedScenarioAndDamage() throws IOException {
        Path store = folder.resolve("store");
        JsonNode first = figures(Cli.json(sweep("--store", store)));
        Path victim = stored(store).get(0);
        Files.writeString(victim, Files.readString(victim).substring(0, 500));

        Cli repaired = Cli.run(sweep("--store", store, "--json", "-"));
        assertThat(repaired.err()).contains("damaged");
        assertThat(repaired.json().get("reused").asInt()).isEqualTo(11);
        assertThat(figures(repaired.json())).isEqualTo(first);

        Cli changed = Cli.run(sweep("--store", store, "--set", "classes.gold.share=2", "--json", "-"));
        assertThat(changed.err()).contains("12 runs of a different scenario");
        assertThat(changed.json().get("reused").asInt()).isZero();

        Files.writeString(victim, "{\"format\": 2}");
        Cli.run(sweep("--store", store)).assertRefused("later release");
    }

    @Test
    void aStoreNoticesAChangedTrace() {
        Path scenario = Cli.write(folder.resolve("s.yaml"), "arrivals: {type: trace, file: t.csv}\npolicy: fcfs\n");
        for (int service : new int[] {3, 5}) {
            Cli.write(folder.resolve("t.csv"), "arrival,service\n0," + service + "\n0,1\n");
            assertThat(Cli.json("sweep", scenario, "--vary", "servers=1,2", "--store", folder.resolve("store"))
                            .at("/points/0/classes/default/wait/max")
                            .asDouble())
                    .isEqualTo(service);
        }
    }

    @Test
    void aStoreOfTheFirstFormatStillOpens() throws IOException {
        Path kept = Path.of("src", "test", "resources", "store-1");
        for (Path file : stored(kept)) {
            Files.copy(file, folder.resolve(file.getFileName()));
        }
        JsonNode sweep = Cli.json("sweep", kept.resolve("scenario.yaml"), "--store", folder);

        assertThat(sweep.get("reused").asInt()).isEqualTo(1);
        // Each job waits for the three ahead of it.
        assertThat(sweep.at("/points/0/classes/only/wait/p50").asDouble()).isEqualTo(3);
    }

    @Test
    void aFailedExpectationNamesItsPoint() {
        Cli cli = Cli.run(sweep("--set", "expect=wait.max(bulk) <= 1ns"));

        assertThat(cli.status()).isEqualTo(1);
        assertThat(cli.out()).contains("FAIL at {arrivals.load=0.5, policy.b.gold=2}: wait.max(bulk) (expect)");
    }

    @Test
    void badGridsAreRefusedBeforeAnyRun() {
        Path store = folder.resolve("store");
        Cli.run(sweep("--vary", "arrivals.load=0.5,1.5", "--store", store))
                .assertRefused("arrivals.load=1.5", "grow for ever");
        assertThat(store).doesNotExist();
        Cli.run(sweep("--vary", "arrivals.lod=0.5")).assertRefused("--vary arrivals.lod", "'load'");
        Cli.run(sweep("--vary", "servers")).assertRefused("V1,V2");
        Cli.run(sweep("--vary", "servers=1,")).assertRefused("missing");
        Cli.run(sweep("--threads", 0)).assertRefused("--threads");
        Cli.run(sweep("--runner", "spark")).assertRefused("spark-submit");
        Cli.run("sweep", Cli.example("open.yaml")).assertRefused("--vary");
    }

    @Test
    void anInterruptEndsItWithNoCsv() {
        Path csv = folder.resolve("out.csv");

        assertThat(interrupted(sweep("--set", "run.jobs=1e12", "--csv", csv)).status())
                .isEqualTo(130);
        assertThat(folder).isEmptyDirectory();
    }
}
