package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CapacityTest {
    @TempDir
    Path folder;

    private Path markov(double erlangs) {
        return Cli.write(
                folder.resolve("mmc.yaml"),
                "{arrivals: {type: poisson, rate: " + erlangs
                        + "}, classes: {a: {service: {type: exponential, mean: 1}}}, policy: fcfs}");
    }

    /** The chance of waiting longer than t in M/M/c with a mean service of 1, from the stationary distribution. */
    private static double tail(int servers, double erlangs, double t) {
        double term = 1;
        double sum = 0;
        for (int busy = 0; busy < servers; busy++) {
            sum += term;
            term *= erlangs / (busy + 1);
        }
        return servers <= erlangs
                ? 1
                : term / (term + sum * (1 - erlangs / servers)) * Math.exp(-t * (servers - erlangs));
    }

    private static int least(IntPredicate enough) {
        return IntStream.iterate(1, servers -> servers + 1)
                .filter(enough)
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.9, 4, 37.5, 400})
    void theCountIsErlangCs(double erlangs) {
        for (double t : List.of(0.001, 0.1, 5.0)) {
            Map<String, IntPredicate> targets = Map.of(
                    "wait.p95(a) <= " + t, servers -> tail(servers, 1.3 * erlangs, t) <= 0.05,
                    "wait.within(a, " + t + "s) >= 99.95%", servers -> tail(servers, 1.3 * erlangs, t) <= 0.0005,
                    "wait.mean(*) <= " + t,
                            servers -> servers > 1.3 * erlangs
                                    && tail(servers, 1.3 * erlangs, 0) / (servers - 1.3 * erlangs) <= t);
            targets.forEach((target, enough) -> assertThat(
                            Cli.json("capacity", markov(erlangs), "--traffic", "+30%", "--target", target)
                                    .get("servers")
                                    .asInt())
                    .as(target)
                    .isEqualTo(least(enough)));
        }
    }

    /** One server has a mean wait of load / (1 - load), which is 3 at load 0.75. */
    @Test
    void theHeadroomIsTheTrafficThatTheAnswerStillBears() {
        assertThat(Cli.json("capacity", markov(0.5), "--target", "wait.mean(a) <= 3")
                        .get("headroom")
                        .asDouble())
                .isCloseTo(0.5, within(1e-4));
    }

    /** A synthetic day whose rate swings by 80%, with the waits that it had on {@code servers}. */
    private static double[][] day(int servers, double traffic) {
        Random random = new Random(4);
        PriorityQueue<Double> free = new PriorityQueue<>(Collections.nCopies(servers, 0.0));
        List<double[]> jobs = new ArrayList<>();
        for (double time = 0;
                time < 86_400;
                time += random.nextExponential() * 20 / (1 - 0.8 * Math.cos(2 * Math.PI * time / 86_400))) {
            double service = 100 * random.nextExponential();
            double start = Math.max(time / traffic, free.remove());
            free.add(start + service);
            jobs.add(new double[] {time, service, start - time / traffic});
        }
        return jobs.toArray(double[][]::new);
    }

    private Path dayOn(int servers) {
        return Cli.write(
                folder.resolve("day.csv"),
                Arrays.stream(day(servers, 1))
                        .map(job ->
                                String.format(Locale.ROOT, "%.6f,%.6f,%.6f\n", 1_700_006_400 + job[0], job[1], job[2]))
                        .collect(Collectors.joining("", "arrival,service,waited\n", "")));
    }

    @ParameterizedTest
    @CsvSource({"1, 10", "1.5, 10", "0.5, 300", "1, 20000"})
    @Tag("slow")
    void onATraceTheCountIsAPlainLoops(double traffic, double limit) {
        int expected = least(servers -> {
            double[] waits = Arrays.stream(day(servers, traffic))
                    .mapToDouble(job -> job[2])
                    .sorted()
                    .toArray();
            return waits[(int) Math.ceil(0.95 * waits.length) - 1] <= limit;
        });

        for (String target : List.of("wait.p95(*) <= " + limit, "wait.within(*, " + limit + ") >= 95%")) {
            assertThat(Cli.json("capacity", "--trace", dayOn(9), "--traffic", traffic, "--target", target)
                            .get("servers")
                            .asInt())
                    .isEqualTo(expected);
        }
    }

    @Test
    void noCountCanBeatTheServiceItself() {
        Cli cli = Cli.run("capacity", markov(2), "--effort", 0.05, "--target", "response.p90(a) <= 2");

        assertThat(cli.status()).isEqualTo(1);
        assertThat(cli.out()).startsWith("No number of servers");
        Cli.run("capacity", Cli.example("proportional.yaml")).assertRefused("rate of arrivals");
        Cli.run("predict", markov(0.5), "--traffic", "30%").assertRefused("+30%");
    }

    /** On 2 servers at load 0.9, FCFS gives 4.26 ms, and fixed priority gives the best quarter 0.55 ms (Cobham). */
    @Test
    void tuningSavesServers() {
        JsonNode study = Cli.json(
                "capacity",
                Cli.example("open.yaml"),
                "--traffic",
                2,
                "--policy",
                "fcfs",
                "proportional",
                "--tune",
                "--effort",
                0.05,
                "--target",
                "wait.mean(gold) <= 0.7ms",
                "wait.mean(*) <= 5ms");
        JsonNode strict = Cli.json(
                "capacity",
                Cli.example("open.yaml"),
                "--traffic",
                2,
                "--policy",
                "fcfs",
                "--target",
                "wait.mean(gold) <= 0.7ms");

        assertThat(study.get("policies"))
                .map(plan -> plan.get("servers").asInt())
                .containsExactly(strict.get("servers").asInt(), 2)
                .doesNotHaveDuplicates();
    }

    @Test
    void aReplayIsTrustedOnlyOnTheServersThatWereRecorded() {
        JsonNode right = Cli.json("replay", dayOn(9), "--columns", "wait=waited", "--servers", 9, "--traffic", 1.2);
        JsonNode wrong = Cli.json("replay", dayOn(9), "--columns", "wait=waited", "--servers", 12);

        assertThat(right.at("/recorded/trust").asText()).isEqualTo("close");
        assertThat(wrong.at("/recorded/trust").asText()).isEqualTo("far");
    }

    @Test
    void waitsOverTimeAreThoseOfTheJobsThatArrivedInEachPeriod() {
        JsonNode run = Cli.json("replay", dayOn(9), "--servers", 9, "--percentiles", "75,p99.95")
                .at("/runs/0");
        JsonNode series = run.get("overTime");
        double period = series.get("period").asDouble();
        int worst = series.at("/worst/index").asInt();
        double[][] jobs = day(9, 1);
        double[] waits = Arrays.stream(jobs)
                .filter(job -> (int) (job[0] / period) == worst)
                .mapToDouble(job -> job[2])
                .sorted()
                .toArray();
        double waiting = Arrays.stream(jobs)
                .mapToDouble(job ->
                        Math.max(0, Math.min(job[0] + job[2], (worst + 1) * period) - Math.max(job[0], worst * period)))
                .sum();

        assertThat(series.get("start").asText()).isEqualTo("2023-11-15T00:00:00Z");
        assertThat(worst * period / 3600).isBetween(10.0, 16.0);
        assertThat(series.at("/classes/default/p50/" + worst).asDouble())
                .isCloseTo(waits[(waits.length - 1) / 2], withinPercentage(1));
        assertThat(series.at("/queueLength/" + worst).asDouble()).isCloseTo(waiting / period, withinPercentage(0.01));
        assertThat(run.at("/classes/default/wait/p75").asDouble())
                .isCloseTo(
                        Arrays.stream(jobs)
                                .mapToDouble(job -> job[2])
                                .sorted()
                                .toArray()[(int) Math.ceil(0.75 * jobs.length) - 1],
                        withinPercentage(0.1));
    }

    /** In M/M/1 at load 0.5 the response is exponential with mean 2, so 1 - exp(-3) = 95.02% are within 6. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "response.within(a, 6s) >= 93% | pass",
                "response.within(a, 6s) >= 97% | fail",
                "response.within(a, 6s) = 95% | pass",
                "response.within(a, 6s) <= 93% | fail",
                "response.p95(a) = 5.99 | pass"
            })
    @Tag("slow")
    void sharesAndPercentilesAreJudged(String claim, String verdict) {
        Path scenario = Cli.write(
                folder.resolve("s.yaml"),
                "{arrivals: {type: poisson, load: 0.5}, classes: {a: {service: {type: exponential, mean: 1}}}, policy: fcfs, expect: ['"
                        + claim + "']}");

        assertThat(Cli.run("run", scenario, "--engine", "virtual", "--set", "run.jobs=300000", "--json", "-")
                        .json()
                        .findValuesAsText("verdict"))
                .endsWith(verdict);
    }

    @Test
    void aCountThatCannotKeepUpWithATraceSaysSo() {
        // Each second brings 0.1 s of gold and 1.4 s of bulk.
        Path trace = Cli.write(
                folder.resolve("t.csv"),
                IntStream.range(0, 200)
                        .mapToObj(i -> i + ",0.1,gold\n" + i + ",1.4,bulk\n")
                        .collect(Collectors.joining("", "arrival,service,class\n", "")));
        Function<String, String> plan = name -> Cli.run(
                        "capacity",
                        "--trace",
                        trace,
                        "--policy",
                        "{type: priority, level: {gold: 1}}",
                        "--target",
                        "wait.p99(" + name + ") <= 2s")
                .out()
                .replaceAll("\\s+", " ");

        assertThat(plan.apply("gold")).contains("You need 1 server", "cannot keep up", "at least 2 servers");
        assertThat(plan.apply("*")).contains("You need 2 servers").doesNotContain("cannot keep up");
    }
}
