package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.check.PredictionChecker;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.theory.KleinrockFormulas;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.support.Discipline;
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
record ProportionalPredictions(QueueModel queueModel, double[] c, boolean preemptive) {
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
        if (Discipline.allEqual(c)) {
            return List.of();
        }
        if (!preemptive) {
            return all();
        }
        double[] waits = guide(false);
        Arrays.setAll(
                waits,
                classIndex ->
                        waits[classIndex] + queueModel.mix().service(classIndex).mean());
        return limits(List.of(guide(true), waits));
    }

    private Quantity quantity() {
        return preemptive ? Quantity.RESPONSE : Quantity.WAIT;
    }

    /** Kleinrock's exact formula, or the approximation that it gives for a closed system. */
    private List<Prediction> closeFigures() {
        double[] means = guide(preemptive);
        if (!queueModel.closed()) {
            List<Prediction> exact = new ExactPredictions(queueModel)
                    .open(
                            "kleinrock",
                            quantity(),
                            demand -> means,
                            preemptive ? queueModel.needsOneServer() : queueModel.needsKnownResidual());
            return exact.stream()
                    .map(p -> p.unless(preemptive ? queueModel.needsExponential() : null))
                    .toList();
        }
        double[] limit = limitMeans();
        double part = errorPart();
        return IntStream.range(0, c.length)
                .mapToObj(classIndex -> Prediction.of(
                                "closed-approximation",
                                Prediction.Kind.APPROXIMATION,
                                queueModel.mean(quantity(), classIndex),
                                means[classIndex])
                        .unless(queueModel.needsOneServer())
                        .unless(queueModel.needsOneExponential())
                        .unless(
                                queueModel.buffer() >= FEWEST_WAITING
                                                && part * Math.abs(1 - limit[classIndex] / means[classIndex])
                                                        <= queueModel.tolerance()
                                        ? null
                                        : "it is too rough for so small a buffer and so wide a spread of b"))
                .toList();
    }

    /** The part of its distance from the limit by which the guide to a full system may be off. */
    private double errorPart() {
        return Math.min(
                WORST_ERROR,
                ERROR_PER_LOG_SPREAD * Math.log(StatUtils.max(c) / StatUtils.min(c))
                        + 1 / HeavyTrafficBacklog.of(queueModel).waiting());
    }

    /** What the guide to a full system may be off by besides, as a share. */
    private double guideError() {
        double waiting = HeavyTrafficBacklog.of(queueModel).waiting();
        DoubleSummaryStatistics means = queueModel.meanServices();
        return waiting < 2 * FEWEST_WAITING
                ? Double.POSITIVE_INFINITY
                : ERROR_OF_UNEQUAL_MEANS * Math.log(means.getMax() / means.getMin()) / waiting;
    }

    /** The best figures that theory has for the real system: responses with preemption, waits without. */
    private double[] guide(boolean preempting) {
        OfferedLoad demand = queueModel.stable()
                ? queueModel.demand()
                : KleinrockFormulas.standIn(
                        queueModel.mix(), HeavyTrafficBacklog.of(queueModel).waiting() / queueModel.servers());
        return preempting
                ? KleinrockFormulas.kleinrockResponses(demand, c)
                : KleinrockFormulas.kleinrockWaits(demand, c);
    }

    private double[] limitMeans() {
        HeavyTrafficBacklog backlog = HeavyTrafficBacklog.of(queueModel);
        double average = backlog.meanWait() + (preemptive ? queueModel.mix().meanService() : 0);
        return KleinrockFormulas.proportionalLimit(c, backlog.weights(), average);
    }

    private List<Prediction> limits(List<double[]> guides) {
        String number = preemptive ? "2" : "1";
        double[] limit = limitMeans();
        int best = IntStream.range(0, c.length)
                .boxed()
                .max(Comparator.comparingDouble(classIndex -> c[classIndex]))
                .orElseThrow();
        List<Prediction> found = new ArrayList<>();
        for (int classIndex = 0; classIndex < c.length; classIndex++) {
            int other = classIndex;
            if (classIndex != best) {
                Metric ratio =
                        new Metric.Ratio(queueModel.mean(quantity(), classIndex), queueModel.mean(quantity(), best));
                found.add(limit(
                        "theorem-" + number,
                        ratio,
                        c[best] / c[classIndex],
                        guides,
                        guide -> guide[other] / guide[best]));
            }
        }
        for (int classIndex = 0; classIndex < c.length; classIndex++) {
            int own = classIndex;
            found.add(limit(
                    "corollary-" + number,
                    queueModel.mean(quantity(), classIndex),
                    limit[classIndex],
                    guides,
                    guide -> guide[own]));
        }
        return found;
    }

    private Prediction limit(
            String source, Metric metric, double value, List<double[]> guides, ToDoubleFunction<double[]> figure) {
        double gap = guides.stream()
                .mapToDouble(guide -> Math.abs(figure.applyAsDouble(guide) / value - 1))
                .max()
                .orElseThrow();
        String howFar = (queueModel.stable() ? "the exact value" : "the expected value") + " is "
                + PredictionChecker.percent(gap) + " off";
        return Prediction.of(source, Prediction.Kind.LIMIT, metric, value)
                .unless(queueModel.needsOneServer())
                .unless(queueModel.needsNoClassLimits())
                .unless(preemptive ? queueModel.needsOneExponential() : queueModel.needsKnownResidual())
                .unless(queueModel.stable() ? null : queueModel.needsExponential())
                .unless(queueModel.acceptable(gap) ? null : QueueModel.TOO_LIGHT, howFar)
                .unless(
                        queueModel.stable() || queueModel.acceptable(gap + guideError())
                                ? null
                                : "too few jobs wait for this limit to be trusted");
    }
}
