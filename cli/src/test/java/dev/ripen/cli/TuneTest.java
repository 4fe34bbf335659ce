package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TuneTest {
    private static final String RATIO = "wait.mean(bulk) / wait.mean(gold)";
    private static final String TWO = """
            arrivals: {type: poisson, load: 0.8}
            classes:
              bulk: {service: {type: exponential, mean: 1ms}}
              gold: {service: {type: exponential, mean: 1ms}}
            policy: proportional
            expect: wait.mean(bulk) / wait.mean(gold) = 1
            """;

    @TempDir
    Path folder;

    private Path two() {
        return Cli.write(folder.resolve("two.yaml"), TWO);
    }

    /** Bursts of three bulk jobs and a gold one; from burst 70 on, jobs take {@code lateService} seconds and not 1. */
    private Path bursts(double lateService) {
        return Cli.write(
                folder.resolve("bursts.csv"),
                IntStream.range(0, 400)
                        .mapToObj(i -> (i / 4 * 100 + i % 4 * 0.125) + "," + (i < 280 ? 1 : lateService)
                                + (i % 4 == 3 ? ",gold" : ",bulk"))
                        .collect(Collectors.joining("\n", "arrival,service,class\n", "\n")));
    }

    @Test
    @Tag("slow")
    void aRatioIsInvertedAtTheActualLoadAndTheScenarioRuns() {
        Path out = folder.resolve("tuned.yaml");
        JsonNode tuned = Cli.json("tune", two(), "--target", RATIO + " = 3", "--out", out);

        // Kleinrock: W(gold) / W(bulk) = 1 - load (1 - b(bulk) / b(gold)). The heavy-traffic limit would say 3.
        assertThat(tuned.at("/policy/b/gold").asDouble()
                        / tuned.at("/policy/b/bulk").asDouble())
                .isEqualTo(6);
        assertThat(tuned.at("/method").asText()).isEqualTo("theory");
        assertThat(tuned.at("/targets/0/measured").asDouble()).isCloseTo(3, withinPercentage(2));
        assertThat(tuned.at("/before/classes/bulk/wait/mean").asDouble()).isCloseTo(0.004, withinPercentage(5));
        assertThat(tuned.at("/after/classes/bulk/wait/mean").asDouble()).isCloseTo(0.006, withinPercentage(5));
        assertThat(tuned.at("/loads/0/targets/0/measured").asDouble())
                .isCloseTo(1 / (1 - 0.76 * 5 / 6), withinPercentage(2));
        assertThat(tuned.at("/loads/1/targets/0/measured").asDouble())
                .isCloseTo(1 / (1 - 0.84 * 5 / 6), withinPercentage(2));
        assertThat(Cli.json("run", out, "--engine", "virtual", "--set", "run.jobs=1000000")
                        .at("/runs/0/checks"))
                .filteredOn(check -> check.get("source").asText().equals("expect"))
                .singleElement()
                .satisfies(check -> assertThat(check.get("verdict").asText()).isEqualTo("pass"));
    }

    @Test
    @Tag("slow")
    void aDifferenceWithNoExactTheoryHoldsOnAnotherSeed() {
        Path out = folder.resolve("tuned.yaml");
        Cli.json(
                "tune",
                two(),
                "--policy",
                "additive",
                "--target",
                "wait.mean(bulk) - wait.mean(gold) = 2ms",
                "--out",
                out);

        JsonNode classes = Cli.json("run", out, "--engine", "virtual", "--seed", 2, "--set", "run.jobs=3000000")
                .at("/runs/0/classes");
        assertThat(classes.at("/bulk/wait/mean").asDouble()
                        - classes.at("/gold/wait/mean").asDouble())
                .isCloseTo(0.002, withinPercentage(2));
    }

    @Test
    @Tag("slow")
    void anImpossibleRatioIsProvenSoAndWritesNoScenario() {
        Path out = folder.resolve("tuned.yaml");
        Cli cli = Cli.run("tune", two(), "--target", RATIO + " = 6", "--effort", 0.05, "--out", out, "--json", "-");

        assertThat(cli.status()).isEqualTo(1);
        assertThat(cli.json().get("feasible").asBoolean()).isFalse();
        assertThat(cli.json().get("proven").asBoolean()).isTrue();
        assertThat(cli.json().at("/targets/0/limit").asDouble()).isEqualTo(5);
        assertThat(cli.json().at("/targets/0/expected").asDouble()).isCloseTo(5, within(0.01));
        assertThat(out).doesNotExist();
    }

    @Test
    @Tag("slow")
    void aPercentileOutOfReachIsOnlyNotFound() {
        Cli cli = Cli.run("tune", "--target", "wait.p99(gold) <= 1ms", two(), "--effort", 0.02, "--load", 0.96);

        assertThat(cli.status()).isEqualTo(1);
        assertThat(cli.out()).startsWith("Not found").contains("Nearest:", "overloaded");
        assertThat(cli.out().lines()).allMatch(line -> line.length() <= 100);
    }

    @Test
    @Tag("slow")
    void aTraceIsJudgedOnItsLaterPartAlone() {
        String target = "wait.mean(gold) <= 1";
        Path out = folder.resolve("tuned.yaml");
        JsonNode same = Cli.json("tune", "--trace", bursts(1), "--target", target, "--out", out);
        // At best gold waits for the job in service, which began 0.375 s before it came.
        assertThat(same.at("/before/targets/0/measured").asDouble()).isEqualTo(2.625);
        assertThat(same.at("/targets/0/measured").asDouble()).isEqualTo(0.625);
        assertThat(Cli.json("run", out, "--engine", "virtual")
                        .at("/runs/0/classes/gold/wait/mean")
                        .asDouble())
                .isEqualTo(0.625);

        Cli changed = Cli.run("tune", "--trace", bursts(5), "--target", target, "--json", "-");
        assertThat(changed.status()).isEqualTo(1);
        assertThat(changed.json().get("policy")).isEqualTo(same.get("policy"));
        assertThat(changed.json().get("reason").asText()).startsWith("Not validated");
        assertThat(changed.json().at("/targets/0/measured").asDouble()).isGreaterThanOrEqualTo(4.625);
    }

    @Test
    void theSdscTraceMeetsATargetOnItsHeldOutPart() {
        JsonNode tuned = Cli.json(
                "tune",
                "--trace",
                Cli.publicTrace("swf/SDSC-SP2-1998-5k.swf"),
                "--load",
                0.8,
                "--target",
                "wait.mean(1) / wait.mean(3) <= 0.5");

        assertThat(tuned.at("/before/targets/0/met").asBoolean()).isFalse();
        assertThat(tuned.at("/targets/0/measured").asDouble()).isLessThanOrEqualTo(0.5);
    }

    @Test
    @Tag("slow")
    void threadsTryTheAnswerWhenAsked() {
        Cli cli = Cli.run(
                "tune",
                "--trace",
                bursts(1),
                "--target",
                "wait.mean(gold) <= 2",
                "--engine",
                "threads",
                "--speed",
                5000,
                "--json",
                "-");

        // The real clock can only add to the wait.
        assertThat(cli.json().at("/threads/targets/0/measured").asDouble()).isGreaterThan(0.6);
    }

    @Test
    @Tag("slow")
    void oddClassNamesStayTextInYamlAndJava() throws IOException {
        Path scenario = Cli.write(
                folder.resolve("odd.yaml"),
                TWO.replace("expect", "#")
                        .replace("  bulk:", "  \"a\\\"b\\n\\\\u0022: {\\e\":")
                        .replace("  gold:", "  \"null\":"));
        Path out = folder.resolve("tuned.yaml");
        JsonNode tuned =
                Cli.json("tune", scenario, "--target", "wait.mean(null) <= 3ms", "--effort", 0.05, "--out", out);

        assertThat(Cli.json("run", out, "--engine", "virtual").at("/runs/0/policy"))
                .isEqualTo(tuned.get("policy"));
        assertThat(Files.readString(out)).doesNotContain("\u001b");
        Path source = Cli.write(
                folder.resolve("Use.java"),
                "import dev.ripen.emulator.*; import dev.ripen.policies.*; import java.util.Map; class Use { "
                        + tuned.get("executor").asText() + " }");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
    }

    @Test
    @Tag("slow")
    void badRequestsAreRefused() {
        Cli.run("tune").assertRefused("--trace");
        Cli.run("tune", two(), "--set", "expect=null").assertRefused("--target");
        Cli.run("tune", two(), "--target", "wait.p99(silver) <= 1").assertRefused("silver", "bulk, gold");
        Cli.run("tune", two(), "--policy", "fcfs").assertRefused("no coefficients");
        Cli.run("tune", two(), "--coefficients", "cap").assertRefused("cap", "b, r");
        Cli.run("tune", two(), "--hold-out", "100%").assertRefused("--hold-out");
        Cli.run("tune", two(), "--set", "classes.bulk=null", "--set", "expect=wait.mean(gold)<=1")
                .assertRefused("one class");
    }

    @Test
    void anInterruptEndsIt() {
        Path scenario = two();
        assertThat(SweepTest.interrupted("tune", scenario, "--effort", 1000).status())
                .isEqualTo(130);
    }
}
