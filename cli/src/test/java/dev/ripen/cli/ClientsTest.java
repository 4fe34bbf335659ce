package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClientsTest {
    @TempDir
    Path folder;

    private String scenario(String text) throws IOException {
        return Files.writeString(folder.resolve("s.yaml"), text).toString();
    }

    private String single(double load, String client, String more) throws IOException {
        return scenario("arrivals: {type: poisson, load: " + load
                + "}\nclasses:\n  a: {service: {type: exponential, mean: 1ms}, client: {" + client
                + "}}\npolicy: fcfs\nrun: {jobs: 200000}\n" + more);
    }

    private static JsonNode classOf(Object... args) {
        return Cli.json(args).at("/runs/0/classes/a");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0.3,0.5", "0.5,2", "0.8,10"})
    void withNoRetriesMeetsTheClosedFormsOfMM1(double load, double millis) throws IOException {
        JsonNode run = classOf("run", "--engine=virtual", single(load, "timeout: " + millis + "ms", ""));
        double late = Math.exp(-(1 - load) * millis);
        assertThat(run.get("answered").asDouble()).isCloseTo(1 - late, within(0.01));
        // The work of the jobs that end in time: E[S; W + S <= T], where P(W <= t) = 1 - load exp(-(1 - load) t).
        double useful = IntStream.range(0, 10_000)
                .mapToDouble(i -> (i + 0.5) * millis / 10_000)
                .map(s -> s * Math.exp(-s) * (1 - load * Math.exp(-(1 - load) * (millis - s))) * millis / 10_000)
                .sum();
        assertThat(run.get("wasted").asDouble()).isCloseTo(1 - useful, within(0.01));
        assertThat(run.get("collapse").isNull()).isTrue();
    }

    /** An attempt in the oracle, which steps through whole ticks. */
    private static final class Attempt {
        final int sent;
        final int size;
        final int number;
        int served;
        boolean gone;

        Attempt(int sent, int size, int number) {
            this.sent = sent;
            this.size = size;
            this.number = number;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "fcfs,0,false,99",
        "fcfs,3,true,99",
        "lifo,0,false,99",
        "lifo,5,true,3",
        "fcfs,2,false,2",
        "adaptive-lifo,1,false,99"
    })
    void agreesWithANaiveOracle(String policy, int backoff, boolean cancels, int buffer) throws IOException {
        Random random = new Random(7);
        List<Attempt> due = new ArrayList<>();
        StringBuilder trace = new StringBuilder("arrival,service,class\n");
        for (int i = 0, time = 0; i < 300; i++, time += 1 + random.nextInt(12)) {
            due.add(new Attempt(time, 1 + random.nextInt(9), 1));
            trace.append(time + "," + due.get(i).size + ",a\n");
        }
        List<Attempt> present = new ArrayList<>();
        Attempt running = null;
        int answered = 0;
        int attempts = 0;
        for (int now = 0; !due.isEmpty() || !present.isEmpty(); now++) {
            int time = now;
            Consumer<Attempt> retry = failed -> {
                if (failed.number <= 2) {
                    due.add(new Attempt(time + backoff, failed.size, failed.number + 1));
                }
            };
            if (running != null && ++running.served == running.size) {
                answered += running.gone ? 0 : 1;
                present.remove(running);
                running = null;
            }
            for (Attempt attempt : List.copyOf(present)) {
                if (attempt.sent + 20 == now) {
                    attempt.gone = true;
                    retry.accept(attempt);
                    if (cancels) {
                        present.remove(attempt);
                        running = running == attempt ? null : running;
                    }
                }
            }
            for (int i = 0; i < due.size(); i++) {
                if (due.get(i).sent == now) {
                    Attempt attempt = due.remove(i--);
                    attempts++;
                    if (present.size() > buffer) {
                        retry.accept(attempt);
                    } else {
                        present.add(attempt);
                    }
                }
            }
            if (running == null && !present.isEmpty()) {
                running = present.get(
                        policy.equals("lifo") || (policy.equals("adaptive-lifo") && now - present.get(0).sent > 8)
                                ? present.size() - 1
                                : 0);
            }
        }
        JsonNode run = classOf(
                "replay",
                Files.writeString(folder.resolve("t.csv"), trace),
                "--policy",
                policy.startsWith("a") ? "{type: adaptive-lifo, after: 8s}" : policy,
                "--set",
                "buffer=" + buffer,
                "--set",
                "classes.a.client={timeout: 20s, retries: 2, backoff: " + backoff + "s, cancels: " + cancels + "}");
        assertThat(run.get("answered").asDouble()).isCloseTo(answered / 300.0, within(1e-12));
        assertThat(run.get("attempts").asDouble()).isCloseTo(attempts / 300.0, within(1e-12));
    }

    @Tag("slow")
    @Test
    void aStormIsReportedAndABudgetOrLifoCuresIt() throws IOException {
        String file = single(0.85, "timeout: 20ms, retries: 2", "");
        JsonNode storm = classOf("run", "--engine=virtual", file);
        assertThat(storm.get("stability").asText()).isEqualTo("growing");
        assertThat(storm.at("/collapse/answeredDuring").asDouble()).isLessThan(0.01);
        assertThat(classOf("run", "--engine=virtual", file, "--set", "policy=lifo")
                        .get("answered")
                        .asDouble())
                .isGreaterThan(0.95);
        JsonNode budgeted = classOf("run", "--engine=virtual", file, "--set", "classes.a.client.budget=2%");
        assertThat(budgeted.get("attempts").asDouble()).isBetween(1.0, 1.02);
        assertThat(budgeted.get("answered").asDouble()).isGreaterThan(0.7);
    }

    @Tag("slow")
    @Test
    void capacityDemandsRecoveryFromAStall() throws IOException {
        String file = single(0.92, "timeout: 180ms, retries: 3", "");
        assertThat(classOf("run", "--engine=virtual", file).get("answered").asDouble())
                .isEqualTo(1);
        assertThat(Cli.json("capacity", file, "--target", "answered(a) >= 99%", "--effort", "0.2")
                        .findValuesAsText("method"))
                .containsSequence("stall", "simulation");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void threadsGiveWhatVirtualTimeDoes(boolean cancels) throws IOException {
        String file = single(0.5, "timeout: 3ms, retries: 1, backoff: 1ms, cancels: " + cancels, "servers: 2\n");
        JsonNode threads = Cli.json("run", file, "--set", "run.jobs=2000", "--engine", "threads")
                .at("/runs/0/classes/a");
        JsonNode virtual = classOf("run", "--engine=virtual", file, "--set", "run.jobs=2000");
        // These count the whole run. The warm-up that is cut from the others depends on the machine's noise.
        for (String figure : List.of("attempts", "wasted")) {
            assertThat(threads.get(figure).asDouble())
                    .isCloseTo(virtual.get(figure).asDouble(), within(0.002));
        }
    }

    @Tag("slow")
    @Test
    void tuneFindsTheCapThatKeepsAServerFree() throws IOException {
        String file = scenario(
                "servers: 4\narrivals: {type: poisson, load: 0.6}\nclasses:\n  a: {share: 0.9, service: {type: exponential, mean: 1ms}}\n  bulk: {share: 0.1, service: {type: exponential, mean: 100ms}}\npolicy: fcfs\n");
        JsonNode tuning = Cli.json(
                "tune", file, "--coefficients", "max-running", "--target", "wait.p95(a) <= 2ms", "--effort", "0.3");
        assertThat(tuning.get("feasible").asBoolean()).isTrue();
        assertThat(tuning.get("executor").asText()).contains(".maxRunning(\"bulk\", 3)");
        assertThat(tuning.at("/before/targets/0/met").asBoolean()).isFalse();
    }

    @Test
    void refusesEndlessRetriesWithNoDelay() throws IOException {
        Cli.run("run", single(0.5, "timeout: 1s, retries: unlimited", "")).assertRefused("backoff");
    }
    /** What a real Tomcat answered with 5% more of this traffic, in one run of each case. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"fcfs,0,0.996,0.005", "fcfs,2,0.34,0.05", "lifo,2,0.98,0.01"})
    void agreesWithARealServer(String policy, int retries, double measured, double slack) {
        JsonNode run = Cli.json(
                "replay",
                Cli.shared("service/client.csv.gz"),
                "--columns",
                "arrival=sent,service=true_service,class=none,wait=none,end=none",
                "--limit",
                "4000",
                "--servers",
                "4",
                "--traffic",
                "1.05",
                "--policy",
                policy,
                "--set",
                "classes.default.client={timeout: 500ms, retries: " + retries + "}");
        assertThat(run.at("/runs/0/classes/default/answered").asDouble()).isCloseTo(measured, within(slack));
    }
}
