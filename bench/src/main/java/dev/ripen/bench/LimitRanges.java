package dev.ripen.bench;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.emulator.internal.run.RunListeners;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Draws scenarios at random, many of them near the edge of where a limit or an approximation is said to apply, and sets
 * each one that applies against a long run. The error is the part of the miss that the run's own interval cannot explain.
 */
final class LimitRanges implements Benchmark {
    private static final int SCENARIOS = Integer.getInteger("scenarios", 400);

    private record Miss(String source, double percent, String scenario) {}

    @Override
    public void run(Report report) {
        SplittableRandom random = new SplittableRandom(Integer.getInteger("seed", 1));
        List<String> scenarios = Stream.generate(() -> scenario(random))
                .filter(yaml -> ReferenceScenario.read(yaml).predict().stream().anyMatch(LimitRanges::inexact))
                .limit(SCENARIOS)
                .toList();
        Map<String, List<Miss>> bySource = ParallelRunner.all().map(SCENARIOS, i -> misses(scenarios.get(i))).stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Miss::source, TreeMap::new, Collectors.toList()));
        bySource.forEach((source, misses) -> {
            report.atMost(
                    source + ": the worst error of " + misses.size() + " predictions",
                    misses.stream().mapToDouble(Miss::percent).max().orElseThrow(),
                    5,
                    "%");
            misses.stream().filter(miss -> miss.percent > 5).forEach(miss -> report.line(miss.toString()));
        });
    }

    private static boolean inexact(Prediction p) {
        return p.unmetAssumption() == null
                && (p.kind() == Prediction.Kind.LIMIT || p.kind() == Prediction.Kind.APPROXIMATION);
    }

    private static List<Miss> misses(String yaml) {
        return ReferenceScenario.read(yaml, "run.jobs=" + (yaml.contains("buffer") ? 1_500_000 : 6_000_000))
                .run(EngineKind.VIRTUAL, RunListeners.NONE)
                .checks()
                .stream()
                .filter(check -> inexact(check.prediction()))
                .map(check -> {
                    double value = check.prediction().value();
                    double gap = check.measured()
                            .interval(0.01)
                            .orElseThrow()
                            .distanceTo(new BatchEstimate.Interval(value, value));
                    return new Miss(
                            check.prediction().source(),
                            100 * Math.max(0, gap) / Math.abs(value),
                            check.prediction().metric() + " " + yaml);
                })
                .toList();
    }

    private static String scenario(SplittableRandom random) {
        int buffer = (int) logUniform(random, 1, 600);
        double load = 1 - logUniform(random, 0.01, 0.5);
        int system = random.nextInt(4);
        boolean additive = random.nextBoolean();
        boolean equalMeans = random.nextInt(3) > 0;
        double skew = logUniform(random, 1, 30);
        double spread = additive
                ? logUniform(random, 0.01, 3) * (system == 0 ? 1 / (1 - load) : buffer)
                : logUniform(random, 1.1, 1000);
        StringJoiner classes = new StringJoiner(", ", "{", "}");
        StringJoiner coefficients = new StringJoiner(", ", "{", "}");
        for (int i = 2 + random.nextInt(3); i > 0; i--) {
            classes.add(String.format(
                    Locale.ROOT,
                    "c%d: {share: %.3g, service: {type: exponential, mean: %.3g}}",
                    i,
                    logUniform(random, 1, skew),
                    equalMeans ? 1 : logUniform(random, 0.3, 3)));
            coefficients.add(String.format(
                    Locale.ROOT, "c%d: %.3g", i, additive ? random.nextDouble(spread) : logUniform(random, 1, spread)));
        }
        String arrivals = switch (system) {
            case 0 -> String.format(Locale.ROOT, "{type: poisson, load: %.3f}", load);
            case 1 ->
                String.format(
                        Locale.ROOT,
                        "{type: poisson, load: %.3f}, buffer: %d",
                        1 + logUniform(random, 0.02, 5),
                        buffer);
            default -> "closed, buffer: " + buffer;
        };
        return "{arrivals: " + arrivals + ", classes: " + classes + ", policy: {type: "
                + (additive ? "additive, a: " : "proportional, b: ") + coefficients + ", preemptive: "
                + (random.nextInt(3) == 0) + "}}";
    }

    private static double logUniform(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
