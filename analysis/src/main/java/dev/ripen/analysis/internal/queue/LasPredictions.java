package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.SizeRange;
import dev.ripen.analysis.internal.theory.LasVarianceFormulas;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.analysis.internal.theory.SizeBasedFormulas;
import dev.ripen.analysis.internal.theory.SizeBins;
import dev.ripen.analysis.internal.theory.TwoClassLasFormulas;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.LasRankFunction;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What theory says of the LAS family by job size, in a stable open system. */
record LasPredictions(QueueModel queueModel, OptionalDouble quantum) {
    /** A variance settles this many times more slowly than a mean. */
    private static final double VARIANCE_JOBS = 100;

    /** Plain LAS treats all classes alike, so their jobs are taken together. */
    List<Prediction> plain() {
        ClassMix mix = queueModel.mix();
        OfferedLoad demand = queueModel.demand();
        if (!queueModel.stable() || queueModel.servers() > 1) {
            return List.of();
        }
        List<SizeRange> ranges = SizeBins.ranges(mix);
        List<Prediction> found =
                bySize("las-by-size", queueModel.everyone(), mix, 1, x -> SizeBasedFormulas.lasResponse(demand, x));
        if (quantum.isPresent() || !Double.isFinite(LasVarianceFormulas.limit(demand))) {
            return found;
        }
        // The last range is left out: its variance is that of a few huge jobs.
        ranges.subList(0, ranges.size() - 1).forEach(range -> found.addAll(variances(range)));
        Metric share = Metric.Detail.of(DetailKind.PREDICTABLE, queueModel.everyone());
        List<Prediction> shares = new ArrayList<>();
        if (mix.parts().stream().allMatch(part -> part.service().continuous())) {
            shares.add(
                    Prediction.of("las-predictable", Prediction.Kind.EXACT, share, LasVarianceFormulas.share(demand)));
        }
        if (queueModel.needsOneExponential() == null) {
            shares.add(Prediction.bound(
                    "las-bound-3", share, Relation.AT_LEAST, LasVarianceFormulas.bound3(demand.load())));
            shares.add(Prediction.bound(
                    "las-bound-4", share, Relation.AT_LEAST, LasVarianceFormulas.bound4(demand.load())));
        }
        shares.forEach(p -> found.add(p.needing(VARIANCE_JOBS * queueModel.fewestJobs(2))));
        return found;
    }

    List<Prediction> favouring(Discipline.FavouredLas policy) {
        if (!queueModel.stable()) {
            return List.of();
        }
        ClassMix mix = queueModel.mix();
        TwoClassLasFormulas formula = TwoClassLasFormulas.of(
                OfferedLoad.atLoad(mix, queueModel.demand().load(), 1), policy);
        String source = "las-" + policy.favour().name().toLowerCase(Locale.ROOT);
        List<Prediction> means = new ArrayList<>();
        List<Prediction> ranges = new ArrayList<>();
        for (int i = 0; i < mix.size(); i++) {
            int classIndex = i;
            DoubleUnaryOperator response = x -> formula.response(classIndex, x);
            double mean = mix.service(classIndex).expect(response);
            means.add(inTurns(
                    source,
                    queueModel.mean(Quantity.RESPONSE, classIndex),
                    mean,
                    mix.service(classIndex).mean()));
            ranges.addAll(bySize(
                    source,
                    mix.names().get(classIndex),
                    SizeBins.only(mix, classIndex),
                    mix.share(classIndex),
                    response));
        }
        // Under LAS-fixed a favoured job blocks the later ones, so the rare large jobs matter as they do under FCFS.
        double fewest = policy.favour() == LasRankFunction.FIXED ? queueModel.fewestJobs(2) : 0;
        return Stream.concat(means.stream(), ranges.stream())
                .map(p -> p.unless(queueModel.needsOneServer())
                        .unless(Double.isFinite(p.value()) ? null : queueModel.needsKnownResidual())
                        .needing(fewest))
                .toList();
    }

    private List<Prediction> bySize(
            String source, String name, ClassMix jobs, double share, DoubleUnaryOperator response) {
        List<Prediction> found = new ArrayList<>();
        for (SizeRange range : SizeBins.ranges(jobs)) {
            if (!range.equals(SizeRange.ANY)) {
                Metric metric = Metric.Detail.of(DetailKind.RESPONSE, name).within(range);
                found.add(inTurns(
                                source,
                                metric,
                                SizeBins.average(jobs, range, response),
                                SizeBins.average(jobs, range, x -> x))
                        .needing(queueModel.fewestJobs(1) / (share * SizeBins.share(jobs, range))));
            }
        }
        return found;
    }

    private Prediction inTurns(String source, Metric metric, double value, double meanSize) {
        return ExactPredictions.inTurns(Prediction.of(source, Prediction.Kind.EXACT, metric, value), quantum, meanSize);
    }

    /** The variance within a range is the mean of that at each size, plus the variance of the mean over the sizes. */
    private List<Prediction> variances(SizeRange range) {
        ClassMix mix = queueModel.mix();
        OfferedLoad demand = queueModel.demand();
        double mean = SizeBins.average(mix, range, x -> SizeBasedFormulas.lasResponse(demand, x));
        double between =
                SizeBins.average(mix, range, x -> Math.pow(SizeBasedFormulas.lasResponse(demand, x) - mean, 2));
        ToDoubleFunction<DoubleUnaryOperator> whole = atSize -> between + SizeBins.average(mix, range, atSize);
        Metric metric =
                Metric.Detail.of(DetailKind.VARIANCE, queueModel.everyone()).within(range);
        List<Prediction> found = new ArrayList<>();
        found.add(Prediction.of(
                "las-variance",
                Prediction.Kind.EXACT,
                metric,
                whole.applyAsDouble(x -> LasVarianceFormulas.variance(demand, x))));
        if (queueModel.needsOneExponential() == null) {
            found.add(Prediction.bound(
                    "las-bound-1",
                    metric,
                    Relation.AT_MOST,
                    whole.applyAsDouble(x -> LasVarianceFormulas.bound1(demand, x))));
            found.add(Prediction.bound(
                    "las-bound-2",
                    metric,
                    Relation.AT_MOST,
                    whole.applyAsDouble(x -> LasVarianceFormulas.bound2(demand.load(), x))));
        }
        double fewest = VARIANCE_JOBS * queueModel.fewestJobs(1) / SizeBins.share(mix, range);
        return found.stream().map(p -> p.needing(fewest)).toList();
    }
}
