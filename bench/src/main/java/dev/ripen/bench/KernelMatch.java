package dev.ripen.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.scenario.RunResult;
import dev.ripen.scenario.Scenario;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import dev.ripen.traces.internal.program.RtAppFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Ripen beside a real kernel on the rt-app files of a folder, and the speed of a large machine. Where rt-app is installed it
 * runs each file here. Otherwise the figures are those of the folder's measured.tsv.
 */
final class KernelMatch implements Benchmark {
    private static final long WARM_UP_MILLIS = 500;
    private static final long MEASURED_MILLIS = 4000;

    @Override
    public List<String> jvmOptions() {
        return List.of("-Xmx96m");
    }

    @Override
    public void run(Report report) throws Exception {
        speed(report);
        String folder = System.getenv("RIPEN_BENCH_KERNEL");
        if (folder == null) {
            report.line("RIPEN_BENCH_KERNEL names no folder of cases, so they are skipped");
            return;
        }
        Map<String, Map<String, double[]>> cases = new TreeMap<>();
        for (String line : Files.readAllLines(Path.of(folder, "measured.tsv")).stream()
                .skip(1)
                .toList()) {
            String[] cells = line.split("\t", -1);
            cases.computeIfAbsent(cells[0], key -> new TreeMap<>())
                    .put(cells[1], new double[] {Double.parseDouble(cells[2]), Double.parseDouble(cells[3])});
        }
        for (Map.Entry<String, Map<String, double[]>> entry : cases.entrySet()) {
            Path file = Path.of(folder, "cases", entry.getKey()).toAbsolutePath();
            double duration = RtAppFile.read(file).duration();
            Map<String, double[]> here = live(file);
            RunResult run = Scenario.load(file)
                    .with("servers", 2)
                    .with("policy", "{type: eevdf, slice: 1.4ms}")
                    .simulate();
            for (JsonNode row : new ObjectMapper().readTree(run.toJson()).at("/runs/0/shares")) {
                String task = row.get("class").asText();
                double[] real = Objects.requireNonNull(entry.getValue().get(task), task);
                double[] ours = {
                    row.get("service").asDouble() / duration,
                    row.get("runDelay").asDouble() / duration
                };
                report.line(entry.getKey() + ", " + task + ": CPU and waiting " + pair(ours) + " for " + pair(real)
                        + (here.containsKey(task) ? "; this kernel gave " + pair(here.get(task)) : ""));
                report.atMost("  error in CPU", Math.abs(ours[0] - real[0]), 0.05, "CPUs");
                report.atMost("  error in waiting", Math.abs(ours[1] - real[1]), Math.max(0.08, 0.3 * real[1]), "CPUs");
            }
        }
    }

    private static String pair(double[] shares) {
        return String.format(Locale.ROOT, "%.3f, %.3f", shares[0], shares[1]);
    }

    /** An event is an arrival, a start, a preemption or an end. The small heap shows that memory does not grow. */
    private static void speed(Report report) {
        long[] events = {0};
        String text =
                "{servers: 64, placement: linux, policy: eevdf, arrivals: {type: tasks}, run: {jobs: 5000000}, classes: {a: {tasks: 10000, service: {type: exponential, mean: 2ms}, sleep: {type: exponential, mean: 320ms}}}}";
        QueueScenario machine = (QueueScenario) ScenarioParser.read(
                ConfigReader.read(text, "kernel"), new ParseContext(PolicyRegistry.builtIn(), Path.of("")));
        double elapsed = machine.measure(
                        EngineKind.VIRTUAL, RunListeners.NONE.listening((event, job, server, now) -> events[0]++))
                .elapsed();
        report.atLeast(
                "64 CPUs with 10,000 tasks, in a heap of 96 MB",
                (double) events[0] / elapsed / 1e6,
                1,
                "million events/s");
    }

    /** By task, the shares of the time that its threads ran and waited; none without rt-app. */
    private static Map<String, double[]> live(Path file) throws IOException, InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder("rt-app", file.toString())
                    .directory(Files.createTempDirectory("rt-app").toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException notInstalled) {
            return Map.of();
        }
        try {
            Thread.sleep(WARM_UP_MILLIS);
            Map<String, double[]> shares = new HashMap<>();
            sample(process, -1, shares);
            Thread.sleep(MEASURED_MILLIS);
            sample(process, 1, shares);
            return shares;
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    private static void sample(Process process, int sign, Map<String, double[]> shares) throws IOException {
        try (Stream<Path> threads = Files.list(Path.of("/proc", Long.toString(process.pid()), "task"))) {
            for (Path thread : threads.toList()) {
                String[] nanos = Files.readString(thread.resolve("schedstat")).split(" ", -1);
                double[] sums = shares.computeIfAbsent(
                        Files.readString(thread.resolve("comm")).strip().replaceFirst("-\\d+$", ""),
                        key -> new double[2]);
                Arrays.setAll(sums, i -> sums[i] + sign * Double.parseDouble(nanos[i]) / 1e6 / MEASURED_MILLIS);
            }
        }
    }
}
