package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A generated workload on a queue, as theory sees it, and the unmet assumptions that a result's assumptions raise to it. An
 * unmet assumption is null where the assumption holds. Nothing here depends on a measurement.
 *
 * @param rate of Poisson arrivals; NaN in a closed system
 */
record QueueModel(ClassMix mix, double rate, int servers, AdmissionConfig admissionConfig, double tolerance) {
    static final String TOO_LIGHT = "traffic is too light for this limit";

    /** A limit or a simplification applies while its known error is within this part of the tolerance. */
    private static final double USABLE = 2 / 3.0;

    /** A run should span this many of the queue's relaxation times, and see this many of its large jobs. */
    private static final double ENOUGH = 10;

    boolean closed() {
        return Double.isNaN(rate);
    }

    OfferedLoad demand() {
        return new OfferedLoad(mix, rate, servers);
    }

    /** Whether the system is open, and would be stable with no limit on its buffer. */
    boolean stable() {
        return !closed() && demand().load() < 1;
    }

    int buffer() {
        return admissionConfig.buffer().orElseThrow();
    }

    double[] shares() {
        return mix.parts().stream().mapToDouble(ClassMix.Part::share).toArray();
    }

    boolean acceptable(double relativeError) {
        return relativeError <= USABLE * tolerance;
    }

    /** The prediction of one mean for each class. */
    List<Prediction> perClass(String source, Prediction.Kind kind, Quantity quantity, double[] means) {
        return IntStream.range(0, mix.size())
                .mapToObj(classIndex -> Prediction.of(source, kind, mean(quantity, classIndex), means[classIndex]))
                .toList();
    }

    /** The name of all jobs together. */
    String everyone() {
        return mix.size() == 1 ? mix.names().get(0) : Metric.ALL;
    }

    Metric mean(Quantity quantity, int classIndex) {
        return Metric.mean(quantity, mix.parts().get(classIndex).name());
    }

    @Nullable
    String needsOneServer() {
        return servers == 1 ? null : "it assumes one server";
    }

    @Nullable
    String needsExponential() {
        return mix.parts().stream().allMatch(part -> part.service() instanceof Exponential)
                ? null
                : "it assumes exponential service";
    }

    @Nullable
    String needsOneExponential() {
        return needsExponential() == null && equalMeans()
                ? null
                : "it assumes one exponential service distribution for all classes";
    }

    DoubleSummaryStatistics meanServices() {
        return mix.parts().stream().mapToDouble(part -> part.service().mean()).summaryStatistics();
    }

    boolean equalMeans() {
        return mix.parts().stream()
                .allMatch(part -> part.service().mean() == mix.service(0).mean());
    }

    /** For results that hold with any distribution on one server, but on several only with one exponential distribution. */
    @Nullable
    String needsKnownResidual() {
        if (Double.isInfinite(mix.average(Distribution::secondMoment))) {
            return "service has infinite variance, so the mean wait is infinite";
        }
        return servers == 1 || needsOneExponential() == null
                ? null
                : "with several servers it assumes one exponential service distribution";
    }

    @Nullable
    String needsNoClassLimits() {
        if (!admissionConfig.controls().isEmpty()) {
            return "it assumes no timeout and no cap on a class's servers";
        }
        return admissionConfig.classLimits().isEmpty() ? null : "it assumes no limit on a class";
    }

    /** For results about an unlimited buffer. One that is hardly ever full does as well. */
    @Nullable
    String needsNoLosses() {
        if (admissionConfig.buffer().isEmpty()) {
            return needsNoClassLimits();
        }
        double load = demand().load();
        boolean neverFull =
                needsOneExponential() == null && (buffer() + 1) * Math.pow(load, buffer()) <= tolerance / 10;
        return neverFull ? needsNoClassLimits() : "it assumes an unlimited buffer, and this one fills";
    }

    /**
     * How long a run of a stable open system must be before its mean can contradict theory: the queue must have relaxed
     * many times, and the run must have met the rare large jobs that carry the service distribution's moment of order k.
     */
    double fewestJobs(int k) {
        double idle = 1 - demand().load();
        double relaxation = 4 * servers / (idle * idle);
        double whole = mix.average(distribution -> distribution.partialMoment(k, Double.POSITIVE_INFINITY));
        double large = mix.meanService();
        while (large < 1e100 && momentBelow(k, large) < whole * (1 - tolerance / 2)) {
            large *= 1.25;
        }
        double threshold = large / 1.25;
        double rarity = mix.average(distribution -> distribution.survival(threshold));
        return ENOUGH * Math.max(relaxation, rarity > 0 ? 1 / rarity : 0);
    }

    private double momentBelow(int k, double x) {
        return mix.average(distribution -> distribution.partialMoment(k, x));
    }
}
