package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of report, in a real browser. */
class PageTest {
    private static final String MARKUP = "<img src=x></script>&";
    private static final String AS_TEXT = "&lt;img src=x&gt;&lt;/script&gt;&amp;";

    @TempDir
    Path folder;

    private Path scenario() {
        return Cli.write(folder.resolve("s.yaml"), """
                arrivals: {type: poisson, load: 0.8}
                classes:
                  '%s': {service: {type: exponential, mean: 1ms}}
                  gold: {service: {type: exponential, mean: 1ms}}
                policy: {type: proportional, b: {gold: 4}}
                run: {jobs: 20000}
                """.formatted(MARKUP));
    }

    private Path page(Object... args) {
        Path page = folder.resolve("page.html");
        Cli cli = Cli.run(
                Stream.concat(Arrays.stream(args), Stream.of("--html", page)).toArray());
        assertThat(cli.status()).as(cli.err()).isZero();
        assertThat(page.toFile().length()).isLessThan(3_000_000);
        return page;
    }

    private static void assertDrawn(Path page, int charts, String... words) throws Exception {
        Browser browser = Browser.open(page);
        assertThat(browser.console()).isEmpty();
        assertThat(browser.charts()).isEqualTo(charts);
        assertThat(browser.main())
                .contains(words)
                .contains(AS_TEXT, "To repeat it")
                .doesNotContain("<img", "NaN", "undefined");
    }

    @Test
    void run() throws Exception {
        assertDrawn(page("run", scenario(), "--engine", "virtual"), 5, "Under proportional, gold waits", "kleinrock");
    }

    @Test
    void replay() throws Exception {
        Path trace = Cli.write(folder.resolve("t.csv"), "arrival,service,class\n0,4," + MARKUP + "\n1,1,b\n1,0,c\n");
        assertDrawn(
                page("replay", trace, "--policy", "fcfs", "srpt"),
                6,
                "Against fcfs, srpt cuts the mean wait of c from 4&nbsp;s to 0, but raises");
    }

    @Test
    void sweep() throws Exception {
        assertDrawn(
                page("sweep", scenario(), "--vary", "arrivals.load=0.5,0.7", "--vary", "policy.b.gold=2,4"),
                3,
                "Mean waits run from",
                "heavy-traffic limit");
    }

    @Test
    void tune() throws Exception {
        assertDrawn(
                page("tune", scenario(), "--target", "wait.mean(" + MARKUP + ") / wait.mean(gold) = 3"),
                3,
                "meets the target",
                "PolicyExecutor.builder");
    }

    @Test
    void capacity() throws Exception {
        assertDrawn(
                page(
                        "capacity",
                        scenario(),
                        "--policy",
                        "fcfs",
                        "--traffic",
                        4,
                        "--target",
                        "wait.p95(" + MARKUP + ") <= 1ms"),
                1,
                "You need 5 servers",
                "target");
    }

    @Test
    void aSingleJobStillDraws() throws Exception {
        assertDrawn(
                page("replay", Cli.write(folder.resolve("t.csv"), "arrival,service,class\n0,1," + MARKUP + "\n")),
                4,
                "jobs wait 0");
    }

    @Test
    void aHugeResultIsCutToFit() throws Exception {
        String rows = IntStream.range(0, 30_000)
                .mapToObj(i -> i + ",1." + i % 7 + "," + MARKUP + i % 1000 + "\n")
                .collect(Collectors.joining());
        Path trace = Cli.write(folder.resolve("t.csv"), "arrival,service,class\n" + rows);
        assertDrawn(page("replay", trace, "--policy", "fcfs", "sjf", "rr"), 8, "cut short", "over time");
    }

    @Test
    void aRequestWouldBeStoppedAndNoticed() throws Exception {
        Path page = page("run", scenario(), "--engine", "virtual");
        Cli.write(page, Files.readString(page).replace("<noscript>", "<img src=\"planted.png\"><noscript>"));
        assertThat(Browser.open(page).console()).anyMatch(line -> line.contains("planted.png"));
    }
}
