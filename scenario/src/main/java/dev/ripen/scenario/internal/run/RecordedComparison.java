package dev.ripen.scenario.internal.run;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.queue.AdmissionConfig;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.analysis.internal.queue.TraceTraffic;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.PolicySpec;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.Remedy;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * The waits that a trace recorded, beside those of its replay at the recorded pace. It says whether the model can be
 * trusted, which must be known before any what-if.
 *
 * @param policy the one that stands for the recorded system
 * @param recovered whether the recorded waits were worked out for this very model
 */
public record RecordedComparison(
        PolicySpec policy,
        int servers,
        double meanService,
        WaitsOverTime recorded,
        WaitsOverTime replayed,
        boolean recovered) {
    /** The model is trusted while its means and tails are within this factor, and roughly within the next. */
    private static final double CLOSE = 1.25;

    private static final double ROUGH = 2;
    private static final double ALIKE_CURVES = 0.7;
    private static final int FEWEST_PERIODS = 5;
    private static final int FEWEST_JOBS = 30;

    /** Waits below this share of the mean service are as good as none. */
    private static final double NEGLIGIBLE = 0.01;

    /** How far the model can be trusted. */
    public enum Trust {
        CLOSE,
        ROUGH,
        FAR,
        BY_CONSTRUCTION;

        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Nothing unless the experiment replays a trace that has waits. A run at another pace is made again at the trace's own. */
    public static Optional<RecordedComparison> of(Experiment experiment, ObservedRun run) {
        WaitsOverTime series = run.overTime();
        if (series == null || run.result().outcome().partial() || !(experiment instanceof QueueExperiment queue)) {
            return Optional.empty();
        }
        TraceTraffic replay = queue.traffic().replay().orElseThrow();
        int pool = replay.trace().recorded().recoveredFor();
        if ((pool > 0 && !isFcfsPool(queue.spec(), pool))
                || !replay.trace().recorded().hasWaits()) {
            return Optional.empty();
        }
        if (replay.stretch() != 1) {
            TraceTraffic asRecorded = new TraceTraffic(replay.trace(), 1);
            series = new WaitsOverTime(asRecorded, queue.servers());
            queue.with(queue.spec().withTraffic(asRecorded))
                    .measure(EngineKind.VIRTUAL, RunListeners.NONE.onDeparture(series));
        }
        return Optional.of(new RecordedComparison(
                queue.policy().spec(),
                queue.servers(),
                queue.spec().meanService(),
                WaitsOverTime.recorded(replay.trace(), queue.servers()),
                series,
                pool > 0));
    }

    /** Waits that were worked out for a plain pool say nothing of any other model. */
    private static boolean isFcfsPool(QueueSpec queue, int servers) {
        return queue.servers() == servers
                && queue.policy().spec().type().equals("fcfs")
                && queue.topology().plain()
                && queue.costs().free()
                && queue.admissionConfig().equals(AdmissionConfig.UNLIMITED);
    }

    public WaitsOverTime.Waits recordedWaits(String className) {
        return recorded.waits(className);
    }

    public WaitsOverTime.Waits replayedWaits(String className) {
        return replayed.waits(className);
    }

    /** All jobs together, followed by each class if there are several. */
    public List<String> groups() {
        return Stream.concat(
                        Stream.of(Metric.ALL),
                        recorded.classes().stream()
                                .filter(name -> recorded.classes().size() > 1))
                .toList();
    }

    /** The correlation of the two mean waits from period to period; NaN if there are too few, or either never changes. */
    public double correlation() {
        double[][] pairs = IntStream.range(0, recorded.periods())
                .mapToObj(i -> new double[] {
                    recorded.waits(Metric.ALL, i, i + 1).mean(),
                    replayed.waits(Metric.ALL, i, i + 1).mean()
                })
                .filter(pair -> !Double.isNaN(pair[0] + pair[1]))
                .toArray(double[][]::new);
        return pairs.length < FEWEST_PERIODS
                ? Double.NaN
                : new PearsonsCorrelation(pairs).getCorrelationMatrix().getEntry(0, 1);
    }

    public Trust trust() {
        if (recovered) {
            return Trust.BY_CONSTRUCTION;
        }
        double overall = factor(Metric.ALL);
        double worst = groups().stream()
                .filter(name -> recordedWaits(name).jobs() >= FEWEST_JOBS)
                .mapToDouble(this::factor)
                .max()
                .orElse(overall);
        boolean waits = recordedWaits(Metric.ALL).mean() > NEGLIGIBLE * meanService;
        if (overall > ROUGH) {
            return Trust.FAR;
        }
        return worst > CLOSE || (waits && correlation() < ALIKE_CURVES) ? Trust.ROUGH : Trust.CLOSE;
    }

    public String sentence() {
        String model = "This model of your system (" + policy.type() + " on " + servers
                + (servers == 1 ? " server" : " servers") + ") ";
        String figures = ": its mean wait is "
                + Durations.format(replayedWaits(Metric.ALL).mean()) + " where "
                + Durations.format(recordedWaits(Metric.ALL).mean()) + " was recorded, and its p99 is "
                + Durations.format(replayedWaits(Metric.ALL).p99()) + " against "
                + Durations.format(recordedWaits(Metric.ALL).p99()) + ".";
        return switch (trust()) {
            case BY_CONSTRUCTION ->
                model
                        + "matches by construction, since the recorded waits were worked out from it. That is no test of it"
                        + figures;
            case CLOSE -> model + "can be trusted" + figures;
            case ROUGH ->
                model + "can be trusted only roughly" + figures + " " + roughPart() + " Check that " + Remedy.SERVERS
                        + " and the first " + Remedy.POLICY + " are those of your system.";
            case FAR ->
                model + "cannot be trusted" + figures
                        + " Check the servers, the policy and the costs before any what-if.";
        };
    }

    private String roughPart() {
        return groups().stream()
                .filter(name -> recordedWaits(name).jobs() >= FEWEST_JOBS && factor(name) > CLOSE)
                .max(Comparator.comparingDouble(this::factor))
                .map(name -> String.format(
                        Locale.ROOT,
                        "The mean or p99 of %s is off by a factor of %.1f.",
                        name.equals(Metric.ALL) ? "all jobs" : "the class " + name,
                        factor(name)))
                .orElse("Some tail or period differs by more than a quarter.");
    }

    /** By what factor a group's mean or p99 differs, whichever is more. */
    private double factor(String className) {
        double floor = NEGLIGIBLE * meanService;
        return Stream.<ToDoubleFunction<WaitsOverTime.Waits>>of(WaitsOverTime.Waits::mean, WaitsOverTime.Waits::p99)
                .mapToDouble(figure ->
                        Math.exp(Math.abs(Math.log((figure.applyAsDouble(replayedWaits(className)) + floor)
                                / (figure.applyAsDouble(recordedWaits(className)) + floor)))))
                .map(factor -> Double.isNaN(factor) ? Double.POSITIVE_INFINITY : factor)
                .max()
                .orElseThrow();
    }
}
