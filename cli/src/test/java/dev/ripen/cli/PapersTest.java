package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.metric.MetricParser;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The scenarios of the papers, as a user runs them. */
class PapersTest {
    private static Object[] command(String verb, String name, String... settings) {
        return Stream.concat(
                        Stream.of(verb, Cli.example("papers/" + name + ".yaml")),
                        Arrays.stream(settings)
                                .flatMap(word -> word.startsWith("--") ? Stream.of(word) : Stream.of("--set", word)))
                .toArray();
    }

    private static JsonNode run(String name, String... settings) {
        return Cli.json(Stream.concat(Arrays.stream(command("run", name, settings)), Stream.of("--engine=virtual"))
                        .toArray())
                .at("/runs/0");
    }

    private static List<JsonNode> checks(JsonNode run, String key, String start) {
        List<JsonNode> found = new ArrayList<>();
        run.get("checks").forEach(found::add);
        found.removeIf(check -> !check.get(key).asText().startsWith(start));
        assertThat(found).as(start).isNotEmpty();
        return found;
    }

    /** Every exact figure lies in its interval, doubled because a hundred are compared, and some are tight enough to pass. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            las-fixed      | las-fixed     | run.seed=1
            las-linear     | las-linear    | run.seed=1
            las-log        | las-log       | run.seed=1
            predictability | las-variance  | arrivals.load=0.5
            assured        | birth-death   | admission.type=rio
            assured        | birth-death   | admission.type=tail
            assured        | birth-death   | admission.type=threshold
            assured        | birth-death   | admission.type=pushout
            assured        | birth-death   | servers=3
            premium        | premium       | run.seed=1
            tandem         | sum-of-stages | sizes=redrawn
            tandem         | sum-of-stages | policy=ps
            """)
    @Tag("slow")
    void theEngineMeetsTheExactResults(String name, String source, String setting) {
        JsonNode run = run(name, setting, "run.jobs=600000");
        for (JsonNode check : checks(run, "kind", "exact")) {
            if (!check.get("verdict").asText().equals("not-applicable")) {
                double width =
                        check.at("/ci95/1").asDouble() - check.at("/ci95/0").asDouble();
                assertThat(check.get("measured").asDouble())
                        .as("%s", check)
                        .isCloseTo(check.get("predicted").asDouble(), within(width));
            }
        }
        assertThat(checks(run, "source", source))
                .anyMatch(check -> check.get("verdict").asText().equals("pass"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"las-log", "predictability", "assured-bursty", "tandem", "worst-case", "dumbbell", "dumbbell-udp"
            })
    @Tag("slow")
    void everyPredictedMetricIsInTheGrammar(String name) {
        List<String> classes = new ArrayList<>();
        run(name, "run.jobs=100").get("classes").fieldNames().forEachRemaining(classes::add);
        assertThat(Cli.json(command("predict", name)).findValuesAsText("metric"))
                .isNotEmpty()
                .allSatisfy(
                        text -> assertThat(MetricParser.metric(text, classes)).hasToString(text));
        assertThat(Cli.run(command("run", name, "run.jobs=2000", "--engine=virtual"))
                        .out()
                        .lines())
                .allMatch(line -> line.length() <= 100);
    }

    @Test
    @Tag("slow")
    void schmittsTableIsMetAndGreedySourcesComeWithinTwoPercent() {
        JsonNode run = run("worst-case", "run.jobs=250000");
        assertThat(Cli.json(command("predict", "worst-case")).get("serviceCurves"))
                .hasSize(8)
                .isEqualTo(run.get("serviceCurves"));
        int[] classes = {0, 1, 3, 6, 7};
        BiFunction<String, Double, double[]> column = (source, scale) -> Arrays.stream(classes)
                .mapToDouble(i -> scale
                        * checks(run, "source", source).get(i).get("predicted").asDouble())
                .toArray();
        assertThat(column.apply("worst-delay", 1e3))
                .containsExactly(new double[] {20.12, 44.58, 114.46, 350.30, 533.33}, within(0.005));
        assertThat(column.apply("worst-backlog", 12.5e6))
                .containsExactly(new double[] {250_150, 277_944, 357_357, 625_375, 833_333}, within(0.5));
        assertThat(column.apply("cobham", 1e3))
                .containsExactly(new double[] {0.0379, 0.0474, 0.0812, 0.2843, 0.5687}, within(1e-4));
        assertThat(checks(run, "kind", "bound"))
                .hasSize(16)
                .allSatisfy(check -> assertThat(check.get("measured").asDouble()
                                / check.get("predicted").asDouble())
                        .isBetween(0.98, 1 + 1e-9));
    }

    @Test
    @Tag("slow")
    void lasInTandemPenalisesLargeJobsAndAnExpectationByStageCanFail() {
        String large = "response.mean(job, stage 2, size 2s..) / response.mean(job, stage 1, size 2s..) >= 1.2";
        assertThat(checks(run("tandem", "run.jobs=300000", "expect=" + large), "source", "expect")
                        .get(0)
                        .get("verdict")
                        .asText())
                .isEqualTo("pass");
        assertThat(Cli.run(command("run", "tandem", "run.jobs=300000", "expect=" + large, "sizes=redrawn"))
                        .status())
                .isOne();
    }

    @Test
    @Tag("slow")
    void theDepartureTestTellsPoissonFromTheRest() {
        assertThat(run("tandem", "run.jobs=50000", "policy=fcfs").findValuesAsText("poisson"))
                .first()
                .isEqualTo("not rejected");
        assertThat(run("tandem", "run.jobs=50000", "classes.job.service.type=constant")
                        .findValuesAsText("poisson"))
                .containsOnly("rejected");
    }

    /** On a fast link with no delay and no loss, nothing that the models leave out is at work. */
    @ParameterizedTest
    @CsvSource({"las, 1500000", "'{type: las-fixed, favoured: voice}', 500000"})
    @Tag("slow")
    void anIdealLinkMeetsItsModel(String policy, int jobs) {
        JsonNode run = run(
                "dumbbell-udp",
                "link.rate=300Mbit/s",
                "link.delay=0",
                "link.buffer=null",
                "classes.voice.udp=3Mbit/s",
                "classes.web.packets.max=1000",
                "arrivals.type=poisson",
                "arrivals.load=0.5",
                "run.jobs=" + jobs,
                "--policy=" + policy);
        assertThat(checks(run, "source", "link-las"))
                .extracting(check -> check.get("verdict").asText())
                .contains("pass")
                .doesNotContain("fail");
    }

    @Test
    @Tag("slow")
    void lasLogCutsAStreamsJitterAndLoss() {
        JsonNode plain = run("dumbbell-udp", "run.jobs=40000", "--policy=las");
        JsonNode favoured = run("dumbbell-udp", "run.jobs=40000");
        assertThat(favoured.findValue("jitter").asDouble())
                .isLessThan(plain.findValue("jitter").asDouble() / 2);
        assertThat(favoured.at("/classes/voice/loss").asDouble())
                .isLessThan(plain.at("/classes/voice/loss").asDouble() / 10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tandem", "dumbbell"})
    @Tag("slow")
    void aNetworkSweepsStopsOnAnInterruptAndRefusesThreads(String name) {
        assertThat(Cli.json(command("sweep", name, "run.jobs=2000", "--vary=arrivals.load=0.3,0.6"))
                        .get("runs")
                        .size())
                .isGreaterThanOrEqualTo(2);
        Cli.run(command("run", name, "--engine=threads")).assertRefused("only in virtual time");
        Path file = Cli.example("papers/" + name + ".yaml");
        Experiment experiment =
                ScenarioParser.read(ConfigReader.read(file), new ParseContext(PolicyRegistry.builtIn(), file));
        RunOutput outcome = experiment
                .run(
                        EngineKind.VIRTUAL,
                        RunListeners.NONE.onDeparture(
                                job -> Thread.currentThread().interrupt()))
                .outcome();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(outcome.partial()).isTrue();
        assertThat(outcome.jobs().completed()).isOne();
    }

    @Test
    @Tag("slow")
    void tuningFindsTheKThatGaveARatio() {
        JsonNode predicted =
                Cli.json(command("predict", "las-linear", "policy.k=3")).get("predictions");
        double ratio = predicted.at("/1/predicted").asDouble()
                / predicted.at("/0/predicted").asDouble();
        JsonNode tuned = Cli.json(command(
                "tune", "las-linear", "policy.k=20", "--target=response.mean(plain) / response.mean(gold) = " + ratio));
        assertThat(tuned.at("/policy/k").asDouble()).isCloseTo(3, withinPercentage(10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            las-log    | policy.favoured=gould              | unknown class 'gould'
            las-log    | policy.k=0                         | k must be above 0
            las-log    | expect=wait.p99(gold, stage 1) = 1 | not kept by stage or size
            las-log    | expect=wait.mean(gold, size 2..1) = 1 | from the smaller to the larger
            assured    | buffer=null                        | needs a buffer
            assured    | admission.tagged=inn               | 'inn'
            assured    | admission.threshold=100            | from 0 to 99
            worst-case | classes.c1.bucket.burst=10us       | held for ever
            worst-case | classes.c1.bucket.rate=0.5         | would never end
            tandem     | arrivals.load=1.5                  | grow for ever
            tandem     | stages=0                           | from 1 to 32
            dumbbell   | arrivals.load=1                    | pile up
            dumbbell   | link.rate=fast                     | must be a rate
            """)
    void badInputIsRefused(String name, String setting, String message) {
        Cli.run(command("run", name, setting)).assertRefused(message);
    }
}
