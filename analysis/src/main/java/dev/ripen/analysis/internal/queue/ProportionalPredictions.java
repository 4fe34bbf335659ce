package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.PredictionChecker;
import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.analysis.internal.theory.KleinrockFormulas;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.aging.PriorityFunctions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What theory says of priority c t. Theorems 1 and 2 are limits, so each applies only where the exact formula, or in a
 * full system its stand-in, shows that the limit is near.
 */
record ProportionalPredictions(QueueModel regime, double[] c, boolean preemptive) {
    /**
     * The closed approximation is off by a part of its distance from the limit, and that part grows with the spread of c.
     * The {@code limits} benchmark holds the constants here to long runs.
     */
    private static final double ERROR_PER_LOG_SPREAD = 0.11;

    private static final double WORST_ERROR = 0.5;

    /** Below this many waiting jobs a full system is nearly FCFS, and the open queue is no guide to it. */
    private static final int FEWEST_WAITING = 5;

    /** With unequal mean services the guide is off by about this, times their log spread, over the number waiting. */
    private static final double ERROR_OF_UNEQUAL_MEANS = 10;

    List<Prediction> all() {
        List<Prediction> found = new ArrayList<>(closeFigures());
        found.addAll(limits(List.of(guide(preemptive))));
        return found;
    }

    /**
     * For eMule, whose bonus in service makes it preempt less often than the theory does. The limits apply where they
     * are near both with and without preemption.
     */
    List<Prediction> withBonus() {
        if (PriorityFunctions.allEqual(c)) {
            return List.of();
        }
        if (!preemptive) {
            return all();
        }
        double[] waits = guide(false);
        Arrays.setAll(waits, type -> waits[type] + regime.mix().service(type).mean());
        return limits(List.of(guide(true), waits));
    }

    private Quantity quantity() {
        return preemptive ? Quantity.RESPONSE : Quantity.WAIT;
    }

    /** Kleinrock's exact formula, or the approximation that it gives for a closed system. */
    private List<Prediction> closeFigures() {
        double[] means = guide(preemptive);
        if (!regime.closed()) {
            List<Prediction> exact = new ExactPredictions(regime)
                    .open(
                            "kleinrock",
                            quantity(),
                            demand -> means,
                            preemptive ? regime.needsOneServer() : regime.needsKnownResidual());
            return exact.stream()
                    .map(p -> p.unless(preemptive ? regime.needsExponential() : null))
                    .toList();
        }
        double[] limit = limitMeans();
        double part = errorPart();
        return IntStream.range(0, c.length)
                .mapToObj(type -> Prediction.of(
                                "closed-approximation",
                                Prediction.Kind.APPROXIMATION,
                                regime.mean(quantity(), type),
                                means[type])
                        .unless(regime.needsOneServer())
                        .unless(regime.needsOneExponentialLaw())
                        .unless(
                                regime.buffer() >= FEWEST_WAITING
                                                && part * Math.abs(1 - limit[type] / means[type]) <= regime.tolerance()
                                        ? null
                                        : "it is too rough for so small a buffer and so wide a spread of b"))
                .toList();
    }

    /** The part of its distance from the limit by which the guide to a full system may be off. */
    private double errorPart() {
        return Math.min(
                WORST_ERROR,
                ERROR_PER_LOG_SPREAD * Math.log(StatUtils.max(c) / StatUtils.min(c))
                        + 1 / HeavyTrafficBacklog.of(regime).waiting());
    }

    /** What the guide to a full system may be off by besides, as a share. */
    private double guideError() {
        double waiting = HeavyTrafficBacklog.of(regime).waiting();
        DoubleSummaryStatistics means = regime.meanServices();
        return waiting < 2 * FEWEST_WAITING
                ? Double.POSITIVE_INFINITY
                : ERROR_OF_UNEQUAL_MEANS * Math.log(means.getMax() / means.getMin()) / waiting;
    }

    /** The best figures that theory has for the real system: responses with preemption, waits without. */
    private double[] guide(boolean preempting) {
        OfferedLoad demand = regime.stable()
                ? regime.demand()
                : KleinrockFormulas.standIn(regime.mix(), HeavyTrafficBacklog.of(regime).waiting() / regime.servers());
        return preempting ? KleinrockFormulas.kleinrockResponses(demand, c) : KleinrockFormulas.kleinrockWaits(demand, c);
    }

    private double[] limitMeans() {
        HeavyTrafficBacklog backlog = HeavyTrafficBacklog.of(regime);
        double average = backlog.meanWait() + (preemptive ? regime.mix().meanService() : 0);
        return KleinrockFormulas.proportionalLimit(c, backlog.weights(), average);
    }

    private List<Prediction> limits(List<double[]> guides) {
        String number = preemptive ? "2" : "1";
        double[] limit = limitMeans();
        int best = IntStream.range(0, c.length)
                .boxed()
                .max(Comparator.comparingDouble(type -> c[type]))
                .orElseThrow();
        List<Prediction> found = new ArrayList<>();
        for (int type = 0; type < c.length; type++) {
            int other = type;
            if (type != best) {
                Metric ratio = new Metric.Ratio(regime.mean(quantity(), type), regime.mean(quantity(), best));
                found.add(limit(
                        "theorem-" + number, ratio, c[best] / c[type], guides, guide -> guide[other] / guide[best]));
            }
        }
        for (int type = 0; type < c.length; type++) {
            int own = type;
            found.add(limit(
                    "corollary-" + number, regime.mean(quantity(), type), limit[type], guides, guide -> guide[own]));
        }
        return found;
    }

    private Prediction limit(
            String source, Metric metric, double value, List<double[]> guides, ToDoubleFunction<double[]> figure) {
        double gap = guides.stream()
                .mapToDouble(guide -> Math.abs(figure.applyAsDouble(guide) / value - 1))
                .max()
                .orElseThrow();
        String tooLight = "traffic is too light for this limit: "
                + (regime.stable() ? "the exact value" : "the expected value") + " is " + PredictionChecker.percent(gap) + " off";
        return Prediction.of(source, Prediction.Kind.LIMIT, metric, value)
                .unless(regime.needsOneServer())
                .unless(regime.needsNoClassLimits())
                .unless(preemptive ? regime.needsOneExponentialLaw() : regime.needsKnownResidual())
                .unless(regime.stable() ? null : regime.needsExponential())
                .unless(regime.acceptable(gap) ? null : tooLight)
                .unless(
                        regime.stable() || regime.acceptable(gap + guideError())
                                ? null
                                : "too few jobs wait for this limit to be trusted");
    }
}
