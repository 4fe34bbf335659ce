package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.theory.KleinrockFormulas;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.traces.internal.distribution.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * Theorem 3 and its corollary, for priority b t - a.
 *
 * <p>In the limit a job waits for the backlog V that it finds, plus its own delay a / b, less the mean delay. That
 * cannot hold when it would make the best class's wait negative, so the mean of that shortfall is taken as the limit's
 * error. V is exponential in an open queue, and a sum of services in a full one.
 */
record AdditivePredictions(QueueModel queueModel, Discipline.Aging curves, boolean preemptive) {
    private static final double OPEN_TAIL = 7;
    private static final double CLOSED_TAIL = 4;

    /** Unequal mean services move a full system's waits by up to half their range, and by this many times it over the number waiting. */
    private static final double ERROR_OF_UNEQUAL_MEANS = 8;

    private static final int FEWEST_WAITING = 10;

    List<Prediction> all() {
        double[] delays = Arrays.stream(curves.a()).map(a -> a / curves.b()[0]).toArray();
        HeavyTrafficBacklog backlog = HeavyTrafficBacklog.of(queueModel);
        double[] waits = KleinrockFormulas.additiveLimit(delays, backlog.weights(), backlog.meanWait());
        int best = IntStream.range(0, delays.length)
                .boxed()
                .min(Comparator.comparingDouble(classIndex -> delays[classIndex]))
                .orElseThrow();
        double advantage = backlog.meanWait() - waits[best];
        double shortfall = shortfall(backlog, advantage);
        double tail = queueModel.stable() ? OPEN_TAIL * backlog.meanWait() : CLOSED_TAIL * deviation(backlog);
        boolean capped = IntStream.range(0, waits.length)
                .anyMatch(classIndex -> curves.cap()[classIndex] / curves.b()[0] < waits[classIndex] + tail);
        double unfilled = queueModel.stable() ? 0 : backlog.meanWait() - fullWait(backlog);

        DoubleSummaryStatistics means = queueModel.meanServices();
        double uneven = queueModel.stable()
                ? 0
                : (0.5 + ERROR_OF_UNEQUAL_MEANS / backlog.waiting()) * (means.getMax() - means.getMin());
        double weight = Arrays.stream(backlog.weights()).sum();
        List<Prediction> found = new ArrayList<>();
        for (int classIndex = 0; classIndex < delays.length; classIndex++) {
            if (delays[classIndex] != delays[best]) {
                Metric gap = new Metric.Difference(
                        queueModel.mean(Quantity.WAIT, classIndex), queueModel.mean(Quantity.WAIT, best));
                double lead = delays[classIndex] - delays[best];
                found.add(limit("theorem-3", gap, lead, shortfall / advantage + uneven / lead, capped));
            }
        }
        for (int classIndex = 0; classIndex < delays.length; classIndex++) {
            // What the best classes cannot gain, the others do not pay, and a small class bears much of that.
            double borne = 2 * shortfall * Math.max(1, weight / backlog.weights()[classIndex] - 1);
            double error =
                    waits[classIndex] > 0 ? (borne + unfilled + uneven) / waits[classIndex] : Double.POSITIVE_INFINITY;
            found.add(
                    limit("corollary-3", queueModel.mean(Quantity.WAIT, classIndex), waits[classIndex], error, capped));
        }
        return found;
    }

    /** E[max(0, advantage - V)]. */
    private double shortfall(HeavyTrafficBacklog backlog, double advantage) {
        if (queueModel.stable()) {
            double wait = backlog.meanWait();
            return advantage
                    + wait * Math.expm1(-advantage * queueModel.demand().load() / wait);
        }
        double deviation = deviation(backlog);
        double z = (fullWait(backlog) - advantage) / deviation;
        return deviation * (Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) - z * Erf.erfc(z / Math.sqrt(2)) / 2);
    }

    private double fullWait(HeavyTrafficBacklog backlog) {
        return backlog.waiting() * queueModel.mix().meanService() / queueModel.servers();
    }

    /** The deviation of V in a full system, on the generous side: the services vary, and so do the free places. */
    private double deviation(HeavyTrafficBacklog backlog) {
        double free = (queueModel.admissionConfig().buffer().orElse(0) - backlog.waiting())
                * queueModel.mix().meanService();
        return Math.sqrt(backlog.waiting() * queueModel.mix().average(Distribution::secondMoment) + free * free)
                / queueModel.servers();
    }

    private Prediction limit(String source, Metric metric, double value, double error, boolean capped) {
        return Prediction.of(source, Prediction.Kind.LIMIT, metric, value)
                .unless(queueModel.needsOneServer())
                .unless(queueModel.needsNoClassLimits())
                .unless(preemptive ? queueModel.needsOneExponential() : queueModel.needsExponential())
                .unless(capped ? "waits reach the cap, past which the policy is fixed priority" : null)
                .unless(
                        queueModel.acceptable(error) ? null : QueueModel.TOO_LIGHT,
                        "too many waits are shorter than the spread of a / b")
                .unless(
                        queueModel.stable()
                                        || HeavyTrafficBacklog.of(queueModel).waiting() >= FEWEST_WAITING
                                ? null
                                : "too few jobs wait for this limit to be trusted");
    }
}
