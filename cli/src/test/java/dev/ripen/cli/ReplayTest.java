package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    @TempDir
    Path folder;

    private Path trace(String text) {
        return Cli.write(folder.resolve("t.csv"), text);
    }

    @Test
    void policiesRunSideBySideOnEveryJob() {
        Path file = trace("arrival,service,class\n0,4,long\n1,1,short\n1,0,none\n");
        JsonNode runs =
                Cli.json("replay", file, "--policy", "fcfs", "--policy", "srpt").get("runs");
        assertThat(runs.at("/0/classes/short/wait/mean").asDouble()).isEqualTo(3);
        assertThat(runs.at("/1/classes/long/wait/mean").asDouble()).isEqualTo(1);
        assertThat(runs.at("/0/classes/none/completed").asInt()).isEqualTo(1);
        assertThat(runs.at("/0/classes/none/slowdown/mean").isNull()).isTrue();
    }

    @Test
    void jobsOutKeepsFullPrecisionUnderEpochStampsAndReadsBack() throws IOException {
        Path file = trace(
                "id,class,arrival,service\na,=cmd,1700000000.1,1\nb,=cmd,2015360000.100000001,2e-9\nc,x,2015360000.100000002,1e-9\n");
        Path out = folder.resolve("jobs.csv");
        JsonNode first = Cli.json("replay", file, "--jobs-out", out);
        assertThat(Files.readAllLines(out))
                .startsWith("id,class,arrival,service,start,finish,preemptions,outcome", "a,'=cmd,0,1,0,1,0,completed");
        assertThat(Files.readAllLines(out).get(3))
                .startsWith("c,x,315360000.000000002,0.000000001,315360000.000000003");
        assertThat(first.at("/runs/0/classes/x/wait/mean").asDouble()).isCloseTo(1e-9, within(1e-18));
        assertThat(Cli.json("replay", out).at("/runs/0/classes")).isEqualTo(first.at("/runs/0/classes"));
    }

    @Test
    void loadRescalesTheArrivals() {
        JsonNode run = Cli.json("replay", trace("arrival,service\n0,3\n100,1\n"), "--load", 2)
                .at("/runs/0");
        assertThat(run.at("/classes/default/wait/max").asDouble()).isCloseTo(1, within(1e-12));
    }

    @Test
    void aRescaledJobOfNoServiceFinishes() {
        // 7 x 0.1 rounds up, so this job arrives a hair before the clock's new zero.
        assertThat(Cli.json("replay", trace("arrival,service\n0,0.1\n7,0\n10,0.9\n"), "--load", 1)
                        .at("/runs/0/jobs/completed")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void usersTextCannotSteerTheTerminal() {
        assertThat(Cli.run("replay", trace("arrival,service,class\n0,1,a\u001b[2Jb\n"))
                        .out())
                .contains("[2Jb")
                .doesNotContain("\u001b");
    }

    @Test
    void aRuleThatTakesNoJobIsNamed() {
        Path file = trace("arrival,service,url\n0,1,/pay\n1,1,/search\n");
        assertThat(Cli.run(
                                "replay",
                                file,
                                "--classify",
                                "a: url ~ ^/pay",
                                "--classify",
                                "b: url ~ ^/cart",
                                "--classify",
                                "c")
                        .out())
                .contains("rule for 'b' took no job")
                .doesNotContain("rule for 'a'", "rule for 'c'");
    }

    @Test
    void aBadTraceGetsItsLineAndCause() {
        Cli.run("replay", trace("arrival,service\n0,1\n1,soon\n")).assertRefused("t.csv:3:", "soon");
        Cli.run("replay", trace("arrival,service\n0,-2\n")).assertRefused("t.csv:2:", "negative");
        Cli.run("replay", trace("arrival,service\n0,1\n2\n")).assertRefused("t.csv:3:");
        Cli.run("replay", trace("arrival,colour\n0,1\n")).assertRefused("t.csv:1:", "service");
        Cli.run("replay", trace("arrival,service\n")).assertRefused("no jobs");
    }

    @ParameterizedTest
    @CsvSource({
        "swf/SDSC-SP2-1998-5k.swf, 4606, 38291757, 3, 2594",
        "swf/NASA-iPSC-1993-3.1-cln.swf.gz, 18239, 13950781, default, 18239"
    })
    void realLogsGiveTheirPublishedTotals(String name, int jobs, double service, String queue, int inQueue) {
        JsonNode document = Cli.json("replay", Cli.publicTrace(name), "--load", 0.95, "--policy", "fcfs", "las");
        assertThat(document.at("/trace/totalService").asDouble()).isEqualTo(service);
        assertThat(document.get("runs")).hasSize(2).allSatisfy(run -> {
            assertThat(run.at("/jobs/completed").asInt()).isEqualTo(jobs);
            assertThat(run.at("/classes/" + queue + "/completed").asInt()).isEqualTo(inQueue);
        });
    }
}
