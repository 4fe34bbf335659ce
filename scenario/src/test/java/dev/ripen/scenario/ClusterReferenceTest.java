package dev.ripen.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.MetricParser;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.QueueParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole public logs, against the schedules and totals of two other simulators. They need {@code -Dripen.batch}. */
class ClusterReferenceTest {
    private static final ParseContext CONTEXT = new ParseContext(PolicyRegistry.builtIn(), Path.of(""));
    private static final Map<String, String> POLICIES = Map.of(
            "fcfs", "fcfs",
            "sjf", "sjf",
            "xfactor", "{type: formula, priority: 1 + wait / estimate}",
            "wfp3", "{type: formula, priority: (wait / estimate)^3 * width}",
            "multifactor", "{type: slurm, weight-age: 1000, weight-job-size: 1000}");

    @ParameterizedTest
    @CsvSource({"none, fcfs", "easy, fcfs sjf xfactor wfp3 multifactor", "conservative, fcfs multifactor"})
    @Tag("slow")
    void everyJobOfKthStartsWhenItShould(String backfill, String priorities) throws IOException {
        try (QueueExperiment log = read("KTH-SP2-1996-2.swf.gz", "backfill: " + backfill)) {
            for (String priority : priorities.split(" ", -1)) {
                Map<String, Long> starts = new HashMap<>();
                under(log, priority)
                        .measure(
                                EngineKind.VIRTUAL,
                                RunListeners.NONE.onDeparture(
                                        job -> starts.put(job.label, Math.round(job.origin + job.start))));
                Map<String, Long> expected = expectedStarts("KTH-" + backfill + "-" + priority + ".csv.gz");
                assertThat(starts).hasSize(expected.size());
                assertThat(expected.keySet().stream()
                                .filter(id -> !expected.get(id).equals(starts.get(id)))
                                .count())
                        .as("jobs that start at another time under %s", priority)
                        .isZero();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "CTC-SP2-pyss-easy, 512, none, fcfs, 471039668, 30.2044, 87857, 0.5518",
        "CTC-SP2-pyss-easy, 338, easy, fcfs, 1076386199, 48.8370, 303954, 0.8358",
        "CTC-SP2-pyss-easy, 338, conservative, fcfs, 1691076212, 64.5122, 308002, 0.8358",
        "RICC-2010-2, 8192, easy, fcfs, 9933120478, 207.3355, 445901, 0.8327"
    })
    @Tag("slow")
    void theTotalsAreThoseOfTheReference(
            String log,
            int servers,
            String backfill,
            String priority,
            long totalWait,
            double boundedSlowdown,
            double longestWait,
            double utilisation) {
        try (QueueExperiment queue = read(log + ".swf.gz", "servers: " + servers + ", backfill: " + backfill)) {
            BatchMeans sample = under(queue, priority)
                    .run(EngineKind.VIRTUAL, RunListeners.NONE)
                    .sample();
            ToDoubleFunction<String> figure = metric -> sample.value(MetricParser.metric(metric, queue.classes()));
            assertThat(Math.round(figure.applyAsDouble("wait.mean(*)") * (double) sample.completed(Metric.ALL)))
                    .isEqualTo(totalWait);
            assertThat(figure.applyAsDouble("bounded-slowdown.mean(*)")).isCloseTo(boundedSlowdown, within(5e-5));
            assertThat(figure.applyAsDouble("wait.max(*)")).isEqualTo(longestWait);
            assertThat(figure.applyAsDouble("utilisation(*)")).isCloseTo(utilisation, within(5e-5));
        }
    }

    /** The reference gives 11,339 to 12,601 s as its arrivals move by seconds, and 12,301 s were recorded. */
    @Test
    @Tag("slow")
    void aRealSlurmRunIsReplayedFromItsWeights() {
        Scenario real = Scenario.ofTrace(file("data/ub-micro-real-slurm.sacct.txt.gz"))
                .with("servers", 120)
                .with("backfill", "conservative")
                .with("policy", "{type: slurm, weight-age: 50000, weight-job-size: 200000, max-age: 5h}");
        assertThat(real.simulate().value("wait.mean(*)")).isBetween(11_339.0, 12_601.0);
    }

    private static QueueExperiment read(String log, String keys) {
        ConfigNode root = ConfigReader.read("{policy: fcfs, " + keys + "}", "test");
        return QueueParser.read(
                root.with(
                        "arrivals",
                        ConfigNode.of("test", "arrivals", Map.of("type", "trace", "file", file("data/" + log)))),
                CONTEXT);
    }

    private static QueueExperiment under(QueueExperiment log, String priority) {
        return QueueParser.withJobsOf(ConfigReader.read("policy: " + POLICIES.get(priority), "test"), CONTEXT, log);
    }

    private static Map<String, Long> expectedStarts(String name) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file("expected/" + name)))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .collect(Collectors.toMap(cells -> cells[0], cells -> Long.parseLong(cells[1])));
        }
    }

    private static Path file(String name) {
        String folder = System.getProperty("ripen.batch", "");
        assumeTrue(!folder.isEmpty(), "-Dripen.batch is not set");
        return Path.of(folder, name);
    }
}
