package dev.ripen.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ripen.cli.internal.report.Formats;
import dev.ripen.emulator.PolicyExecutor;
import dev.ripen.policies.PolicySpec;
import dev.ripen.scenario.RunResult;
import dev.ripen.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How well a replay predicts a real pool. A program that uses only the public executor plays synthetic jobs, and records
 * the submissions, services and waits that really happened. The record is then replayed with the costs from one
 * {@code ripen calibrate}, which never saw it. Each error is the median of five seeds.
 */
final class PoolPrediction implements Benchmark {
    private static final int SEEDS = 5;
    private static final double SECONDS = Double.parseDouble(System.getProperty("seconds", "2"));
    private static final List<String> CLASSES = List.of("bulk", "gold");
    private static final PolicySpec POLICY = PolicySpec.of("proportional").with("b", Map.of("bulk", 1, "gold", 4));

    /** Times by {@link System#nanoTime}. */
    private static final class Task implements Runnable {
        final String className;
        final long due;
        final long service;
        long submitted;
        long started;
        long ended;

        Task(String className, long due, long service) {
            this.className = className;
            this.due = due;
            this.service = service;
        }

        @Override
        public void run() {
            started = System.nanoTime();
            ended = spinUntil(started + service);
        }
    }

    @Override
    public void run(Report report) throws IOException, InterruptedException {
        Path file = Files.createTempFile("ripen-pool", ".txt");
        try {
            report.atMost("ripen calibrate", Launch.seconds(List.of("calibrate", "--json", file.toString())), 30, "s");
            String costs =
                    new ObjectMapper().readTree(file.toFile()).get("costs").toString();
            report.line(costs);
            for (int round = 0; round < 3; round++) {
                play(20e-6, 0.7, round, 0.5);
            }
            for (double service : List.of(1e-3, 100e-6)) {
                for (double load : List.of(0.5, 0.7, 0.85, 0.9)) {
                    List<Map<String, Double>> errors = new ArrayList<>();
                    for (int seed = 1; seed <= SEEDS; seed++) {
                        errors.add(errors(play(service, load, seed, SECONDS), file, costs));
                    }
                    ToDoubleFunction<String> median = name -> ReferenceScenario.median(errors.stream()
                            .mapToDouble(found -> Objects.requireNonNull(found.get(name)))
                            .toArray());
                    String title = Formats.seconds(service) + " jobs at load " + load;
                    report.line(errors.get(0).keySet().stream()
                            .map(name -> String.format(Locale.ROOT, "%s %.1f%%", name, median.applyAsDouble(name)))
                            .collect(Collectors.joining(", ", title + ": ", "")));
                    if (load == 0.85) {
                        report.atMost(
                                title + ", the error of the mean wait",
                                median.applyAsDouble("mean"),
                                service == 1e-3 ? 5 : 10,
                                "%");
                    }
                }
            }
        } finally {
            Files.delete(file);
        }
    }

    private static List<Task> play(double service, double load, long seed, double seconds) {
        Random random = new Random(seed);
        List<Task> tasks = new ArrayList<>();
        for (double time = 0; time < seconds; time += random.nextExponential() * service / load) {
            tasks.add(new Task(CLASSES.get(random.nextInt(2)), (long) (time * 1e9), (long)
                    (random.nextExponential() * service * 1e9)));
        }
        System.gc();
        try (PolicyExecutor executor =
                PolicyExecutor.builder().policy(POLICY).workers(1).build()) {
            long zero = System.nanoTime() + 20_000_000;
            for (Task task : tasks) {
                task.submitted = spinUntil(zero + task.due);
                executor.lane(task.className).execute(task);
            }
        }
        return tasks;
    }

    /** The size of each error, in percent of what was measured. */
    private static Map<String, Double> errors(List<Task> tasks, Path file, String costs) throws IOException {
        long first = tasks.get(0).submitted;
        Files.write(
                file,
                Stream.concat(
                                Stream.of("arrival,service,class"),
                                tasks.stream()
                                        .map(task -> (task.submitted - first) + "," + (task.ended - task.started) + ","
                                                + task.className))
                        .toList());
        Scenario replay = Scenario.ofTrace(file).with("arrivals.unit", "ns").withPolicy(POLICY);
        RunResult predicted = replay.with("costs", costs).simulate();
        Map<String, Double> errors = new LinkedHashMap<>();
        for (String name : List.of("*", "bulk", "gold")) {
            double[] waits = tasks.stream()
                    .filter(task -> name.equals("*") || task.className.equals(name))
                    .mapToDouble(task -> (double) (task.started - task.submitted) / 1e9)
                    .sorted()
                    .toArray();
            double mean = Arrays.stream(waits).average().orElseThrow();
            String prefix = name.equals("*") ? "" : name + " ";
            errors.put(prefix + "mean", 100 * Math.abs(predicted.value("wait.mean(" + name + ")") / mean - 1));
            errors.put(
                    prefix + "p99",
                    100
                            * Math.abs(predicted.value("wait.p99(" + name + ")")
                                            / waits[(int) Math.ceil(0.99 * waits.length) - 1]
                                    - 1));
            if (name.equals("*")) {
                errors.put(
                        "mean with no costs", 100 * Math.abs(replay.simulate().value("wait.mean(*)") / mean - 1));
            }
        }
        return errors;
    }

    private static long spinUntil(long deadline) {
        long now = System.nanoTime();
        while (now - deadline < 0) {
            now = System.nanoTime();
        }
        return now;
    }
}
