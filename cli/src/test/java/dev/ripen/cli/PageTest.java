package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Unit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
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
    @Tag("slow")
    void run() throws Exception {
        assertDrawn(page("run", scenario(), "--engine", "virtual"), 5, "Under proportional, gold waits", "kleinrock");
    }

    @Test
    @Tag("slow")
    void eachFigureIsDrawnInItsUnit() throws Exception {
        Map<Unit, String> shown = Map.of(
                Unit.SECONDS,
                "20&nbsp;ms",
                Unit.SHARE,
                "2%",
                Unit.PER_SECOND,
                "0.02/s",
                Unit.SECONDS_SQUARED,
                "0.02&nbsp;s²",
                Unit.NUMBER,
                "0.02");
        ObjectNode saved = (ObjectNode) Cli.json("run", scenario(), "--engine", "virtual");
        ArrayNode checks = (ArrayNode) saved.at("/runs/0/checks");
        ObjectNode asReleased = ((ObjectNode) checks.get(0)).without("unit");
        for (DetailKind kind : DetailKind.values()) {
            checks.add(asReleased.deepCopy().put("metric", kind.key() + "(*)").put("predicted", 0.02));
        }
        Path file = Cli.write(folder.resolve("saved.json"), saved.toString());
        String main = Browser.open(page("report", file)).main().replaceAll("<[^>]+>", "|");
        for (DetailKind kind : DetailKind.values()) {
            assertThat(main)
                    .containsPattern(Pattern.quote(kind.key() + "(*)") + "[| ]+" + shown.get(kind.unit()) + "\\|");
        }
    }

    @Test
    @Tag("slow")
    void replay() throws Exception {
        Path trace = Cli.write(folder.resolve("t.csv"), "arrival,service,class\n0,4," + MARKUP + "\n1,1,b\n1,0,c\n");
        assertDrawn(
                page("replay", trace, "--policy", "fcfs", "srpt"),
                6,
                "Against fcfs, srpt cuts the mean wait of c from 4&nbsp;s to 0, but raises");
    }

    @Test
    @Tag("slow")
    void sweep() throws Exception {
        assertDrawn(
                page("sweep", scenario(), "--vary", "arrivals.load=0.5,0.7", "--vary", "policy.b.gold=2,4"),
                3,
                "Mean waits run from",
                "heavy-traffic limit");
    }

    @Test
    @Tag("slow")
    void tune() throws Exception {
        assertDrawn(
                page("tune", scenario(), "--target", "wait.mean(" + MARKUP + ") / wait.mean(gold) = 3"),
                3,
                "meets the target",
                "PolicyExecutor.builder");
    }

    @Test
    @Tag("slow")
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
    @Tag("slow")
    void aSingleJobStillDraws() throws Exception {
        assertDrawn(
                page("replay", Cli.write(folder.resolve("t.csv"), "arrival,service,class\n0,1," + MARKUP + "\n")),
                4,
                "jobs wait 0");
    }

    @Test
    @Tag("slow")
    void aHugeResultIsCutToFit() throws Exception {
        String rows = IntStream.range(0, 30_000)
                .mapToObj(i -> i + ",1." + i % 7 + "," + MARKUP + i % 1000 + "\n")
                .collect(Collectors.joining());
        Path trace = Cli.write(folder.resolve("t.csv"), "arrival,service,class\n" + rows);
        assertDrawn(page("replay", trace, "--policy", "fcfs", "sjf", "rr"), 8, "cut short", "over time");
    }

    @Test
    @Tag("slow")
    void aRequestWouldBeStoppedAndNoticed() throws Exception {
        Path page = page("run", scenario(), "--engine", "virtual");
        Cli.write(page, Files.readString(page).replace("<noscript>", "<img src=\"planted.png\"><noscript>"));
        assertThat(Browser.open(page).console()).anyMatch(line -> line.contains("planted.png"));
    }
}
