package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** CPU limits, clients, caps and recovered logs, each used together with another feature. */
class FeaturePairsTest {
    @TempDir
    Path folder;

    private Path trace(String rows) {
        return Cli.write(folder.resolve("t.csv"), "arrival,service,cpu,class\n" + rows);
    }

    /** M/M/4 with jobs of 10 ms. */
    private Path queue(double load, String keys) {
        return Cli.write(
                folder.resolve("q.yaml"),
                "{servers: 4, policy: fcfs, run: {jobs: 20000}, arrivals: {type: poisson, load: " + load
                        + "}, classes: {a: {service: {type: exponential, mean: 10ms}, " + keys + "}}}");
    }

    @Test
    void aRetryUsesTheCpuTimeOfItsFirstAttempt() {
        JsonNode stat = Cli.json(
                        "replay",
                        trace("0,0.1,0.01,a\n"),
                        "--columns",
                        "cpu=cpu",
                        "--servers",
                        4,
                        "--cpu-limit",
                        0.5,
                        "--set",
                        "classes.a.client={timeout: 50ms, retries: 2}")
                .at("/runs/0/cpuStat/0");
        assertThat(stat.get("usage_usec").asInt()).isEqualTo(3 * 10_000);
    }

    @Test
    void aThreadThatWakesWhileTheQuotaIsSpentIsThrottledToo() {
        JsonNode stat = Cli.json("replay", trace("0,0.06,,a\n0.06,0.02,,a\n"), "--servers", 4, "--cpu-limit", 0.5)
                .at("/runs/0/cpuStat/0");
        assertThat(stat.get("throttled_usec").asInt()).isEqualTo(50_000 + 40_000);
    }

    @Test
    void cpuTimesSurviveConversionAndAreRefusedOnALinuxMachine() {
        Path converted = folder.resolve("c.csv");
        Cli.run("trace", "convert", trace("0,0.1,0.01,a\n1,0.1,,a\n"), converted, "--columns", "cpu=cpu");
        JsonNode run = Cli.json("replay", converted, "--columns", "cpu=cpu", "--cpu-limit", 0.5)
                .at("/runs/0");
        assertThat(run.at("/cpuStat/0/usage_usec").asInt()).isEqualTo(110_000);
        assertThat(run.get("warnings").toString()).contains("For 1 of the jobs");
        Cli.run("replay", converted, "--columns", "cpu=cpu", "--placement", "linux")
                .assertRefused("all of a job's service is CPU time");
    }

    @Test
    void aLimitBelowTheMeanUseIsSaidNotToKeepUp() {
        Path busy = trace(
                IntStream.range(0, 100).mapToObj(i -> i / 10.0 + ",0.2,,a\n").collect(Collectors.joining()));
        JsonNode study = Cli.json(
                "capacity",
                "--trace",
                busy,
                "--servers",
                4,
                "--vary",
                "cpu-limit",
                "--target",
                "response.max(a) <= 11s");
        assertThat(study.get("cpuLimit").asDouble()).isCloseTo(1, within(0.051));
        assertThat(study.get("warnings").toString()).contains("cannot keep up");
    }

    @Test
    void moreServersAreNotOfferedAsTheCureForALimit() {
        Cli cli = Cli.run(
                "capacity",
                "--trace",
                trace("0,0.2,,a\n1,0.2,,a\n"),
                "--cpu-limit",
                0.4,
                "--target",
                "response.max(a) <= 300ms");
        assertThat(cli.status()).isEqualTo(1);
        assertThat(cli.out()).contains("under this CPU limit");
    }

    /** Three jobs of a second come together, and only two of them may run. */
    @Test
    void capacityKeepsACapThatIsAboveTheScenariosOwnServers() {
        Cli cli = Cli.run(
                "capacity",
                "--trace",
                trace("0,1,,a\n".repeat(3) + "10,1,,a\n"),
                "--set",
                "classes.a.max-running=2",
                "--target",
                "wait.max(a) <= 0.5s");
        assertThat(cli.status()).as(cli.out()).isEqualTo(1);
    }

    /** Two attempts of one size answer 1 - exp(-0.5) of the requests if nothing waits. */
    @Test
    void aTimeoutShorterThanMostJobsIsNoCollapse() {
        JsonNode figures = Cli.json("run", queue(0.05, "client: {timeout: 5ms, retries: 1}"), "--engine", "virtual")
                .at("/runs/0/classes/a");
        assertThat(figures.get("answered").asDouble()).isCloseTo(1 - Math.exp(-0.5), within(0.015));
        assertThat(figures.hasNonNull("collapse")).isFalse();
    }

    @Test
    void aSweepShowsWhatClientsSeeAndWhereTheyCollapse() {
        Path csv = folder.resolve("s.csv");
        Cli cli = Cli.run(
                "sweep",
                queue(0.5, "client: {timeout: 100ms, retries: 2}"),
                "--vary",
                "arrivals.load=0.2,0.95",
                "--csv",
                csv);
        assertThat(cli.out())
                .contains("answered", "Note at {arrivals.load=0.95}")
                .doesNotContain("Note at {arrivals.load=0.2}");
        assertThat(csv).content().contains("0.2,a,answered,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"queues=2", "cpu-limit=3.9", "classes.default.client={timeout: 250ms}"})
    @Tag("slow")
    void onlyThePlainPoolMatchesItsRecoveredWaitsByConstruction(String change) {
        Path log = Cli.example("access.log");
        assertThat(Cli.json("replay", log, "--recorded-servers", 4).findValuesAsText("trust"))
                .containsExactly("by-construction");
        assertThat(Cli.json("replay", log, "--recorded-servers", 4, "--set", change)
                        .findValuesAsText("trust"))
                .isEmpty();
    }
}
