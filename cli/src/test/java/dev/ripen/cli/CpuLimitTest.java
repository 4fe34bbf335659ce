package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits and weights of control groups, against the worked examples of the kernel's rules and a naive model. */
class CpuLimitTest {
    @TempDir
    Path folder;

    private Path trace(String rows) {
        return Cli.write(folder.resolve("t.csv"), "arrival,service\n" + rows);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.2, 0.4, 0, 0.44, 4, 240000",
        "8, 0.04, 2, 0, 0.115, 1, 600000",
        "8, 0.05, 2000m, 0, 0.125, 1, 600000",
        "1, 0.05, 0.4, 0, 0.11, 1, 60000",
        "1, 0.05, 0.4, 20ms, 0.05, 0, 0"
    })
    void theWorkedExamplesHold(
            int threads, double work, String limit, String burst, double end, int throttled, int micros) {
        JsonNode run = Cli.json(
                        "replay",
                        trace(("0," + work + "\n").repeat(threads)),
                        "--servers",
                        threads,
                        "--cpu-limit",
                        limit,
                        "--cpu-burst",
                        burst)
                .at("/runs/0");
        assertThat(run.at("/classes/default/response/mean").asDouble()).isCloseTo(end, within(1e-9));
        assertThat(run.at("/cpuStat/0/nr_throttled").asInt()).isEqualTo(throttled);
        assertThat(run.at("/cpuStat/0/throttled_usec").asInt()).isEqualTo(micros);
        assertThat(run.at("/warnings").toString()).contains("taken for CPU time");
    }

    /** The mean response of FCFS threads, in steps of 10 us. The jobs are rows of arrival, service and CPU time. */
    private static double naive(List<double[]> jobs, int threads, double limit, double burst) {
        double step = 1e-5;
        double[] left = jobs.stream().mapToDouble(job -> job[1]).toArray();
        Set<Integer> running = new HashSet<>();
        double pool = burst;
        double total = 0;
        for (int tick = 0, next = 0; next < left.length || !running.isEmpty(); tick++) {
            pool = tick % 10_000 == 0 ? Math.min(pool + limit / 10, limit / 10 + burst) : pool;
            while (pool > 1e-12
                    && next < left.length
                    && running.size() < threads
                    && jobs.get(next)[0] <= tick * step + 1e-9) {
                running.add(next++);
            }
            for (int job : pool > 1e-12 ? List.copyOf(running) : List.<Integer>of()) {
                pool -= step * jobs.get(job)[2] / jobs.get(job)[1];
                left[job] -= step;
                if (left[job] < 1e-9) {
                    running.remove(job);
                    total += (tick + 1) * step - jobs.get(job)[0];
                }
            }
        }
        return total / left.length;
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0.5, 0", "2, 8, 0.6, 0", "3, 4, 1, 0.05", "4, 16, 0.35, 0.02"})
    void burstyTracesAgreeWithANaiveModel(long seed, int threads, double limit, double burst) {
        Random random = new Random(seed);
        List<double[]> jobs = new ArrayList<>();
        for (int millis = 0; jobs.size() < 120; millis += random.nextInt(4) == 0 ? random.nextInt(400) : 0) {
            double service = (1 + random.nextInt(40)) / 1e3;
            jobs.add(new double[] {millis / 1e3, service, service * (0.3 + 0.7 * random.nextDouble())});
        }
        Path file = Cli.write(
                folder.resolve("t.csv"),
                jobs.stream()
                        .map(job -> job[0] + "," + job[1] + "," + job[2])
                        .collect(Collectors.joining("\n", "arrival,service,used\n", "\n")));
        JsonNode run = Cli.json(
                        "replay",
                        file,
                        "--columns",
                        "cpu=used",
                        "--servers",
                        threads,
                        "--cpu-limit",
                        limit,
                        "--cpu-burst",
                        burst)
                .at("/runs/0");
        assertThat(run.at("/classes/default/response/mean").asDouble())
                .isCloseTo(naive(jobs, threads, limit, burst), withinPercentage(1));
        assertThat(run.at("/cpuStat/0/nr_throttled").asInt()).isPositive();
    }

    /** Eight jobs of 50 ms end within two periods only if each period brings half of their 400 ms. */
    @Test
    void theLeastLimitIsFoundToATwentieth() {
        JsonNode study = Cli.json(
                "capacity",
                "--trace",
                trace("0,0.05\n".repeat(8) + "10,0.001\n"),
                "--servers",
                8,
                "--vary",
                "cpu-limit",
                "--target",
                "response.max(*) <= 130ms");
        assertThat(study.get("cpuLimit").asDouble()).isEqualTo(2);
        assertThat(study.get("limitLines").toString()).contains("cpu: 2000m", "cpu.max: 200000 100000");
        assertThat(study.get("notes").toString()).contains("A burst would do better");
    }

    private JsonNode hogs(int cpus, String policy, String groups, String classes) {
        return Cli.json(
                        "run",
                        Cli.write(
                                folder.resolve("s.yaml"),
                                "{servers: %d, policy: %s, arrivals: {type: tasks}, run: {jobs: 500}, groups: %s, classes: %s}"
                                        .formatted(
                                                cpus,
                                                policy,
                                                groups,
                                                classes.replace("HOG", "service: {type: constant, mean: 50ms}"))),
                        "--engine",
                        "virtual",
                        "--audit")
                .at("/runs/0");
    }

    private static double[] shares(JsonNode run) {
        return run.get("shares")
                .valueStream()
                .mapToDouble(row -> row.get("share").asDouble())
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cfs", "eevdf"})
    @Tag("slow")
    void weightsMultiplyDownTheTreeAndAreSplitOverCpus(String policy) {
        assertThat(shares(hogs(
                        1,
                        policy,
                        "{a: {weight: 100}, b: {weight: 300}}",
                        "{a: {group: a, HOG}, b: {group: b, tasks: 2, HOG}}")))
                .containsExactly(new double[] {0.25, 0.75}, within(0.01));
        assertThat(shares(hogs(
                        1,
                        policy,
                        "{top: {}, a: {parent: top, request: 100m}, b: {parent: top, request: 500m}}",
                        "{a: {group: a, HOG}, b: {group: b, HOG}, c: {HOG}}")))
                .containsExactly(new double[] {0.5 * 17 / 76, 0.5 * 59 / 76, 0.5}, within(0.01));
        assertThat(shares(hogs(
                        2, policy, "{a: {}, b: {}}", "{a: {group: a, tasks: 2, HOG}, b: {group: b, tasks: 8, HOG}}")))
                .containsExactly(new double[] {0.5, 0.5}, within(0.03));
    }

    @Test
    void aParentsLimitHoldsItsChildren() {
        JsonNode run = hogs(
                2,
                "eevdf",
                "{top: {limit: 500m}, a: {parent: top}}",
                "{a: {group: a, tasks: 2, HOG}, free: {tasks: 2, HOG}}");
        assertThat(shares(run)).containsExactly(new double[] {0.25, 0.75}, within(0.01));
        assertThat(run.at("/cpuStat/0/throttledShare").asDouble()).isGreaterThan(0.98);
    }

    @Test
    @Tag("slow")
    void aRequestMendsANoisyNeighbour() {
        ToDoubleFunction<String> wait = request -> Cli.json(
                        "run",
                        Cli.example("linux/neighbour.yaml"),
                        "--engine",
                        "virtual",
                        "--set",
                        "groups.shop.request=" + request)
                .at("/runs/0/classes/web/wait/mean")
                .asDouble();
        assertThat(wait.applyAsDouble("2")).isLessThan(wait.applyAsDouble("100m") / 3);
    }

    @Test
    void badLimitsAreRefused() {
        Cli.run("replay", trace("0,1\n"), "--cpu-limit", 0).assertRefused("cpu-limit must be", "above 0");
        Cli.run("replay", trace("0,1\n"), "--cpu-limit", 1, "--cpu-burst", "101ms")
                .assertRefused("at most the quota");
        Cli.run("run", Cli.example("open.yaml"), "--cpu-limit", 0.5).assertRefused("grow for ever", "raise cpu-limit");
        Cli.run(
                        "run",
                        Cli.example("linux/neighbour.yaml"),
                        "--set",
                        "groups.shop.parent=batch",
                        "--set",
                        "groups.batch.parent=shop")
                .assertRefused("cycle: shop, batch, shop");
    }
}
