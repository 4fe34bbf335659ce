package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Figure;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.SizeRange;
import dev.ripen.analysis.internal.theory.BySize;
import dev.ripen.analysis.internal.theory.Demand;
import dev.ripen.analysis.internal.theory.Favoured;
import dev.ripen.analysis.internal.theory.Predictability;
import dev.ripen.analysis.internal.theory.Sizes;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.las.Favour;
import dev.ripen.policies.internal.las.FavouringLas;
import dev.ripen.traces.internal.synthetic.Mix;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What theory says of the LAS family by job size, in a stable open system. */
record LasResults(Regime regime, OptionalDouble quantum) {
    /** A variance settles this many times more slowly than a mean. */
    private static final double VARIANCE_JOBS = 100;

    /** Plain LAS treats all classes alike, so their jobs are taken together. */
    List<Prediction> plain() {
        Mix mix = regime.mix();
        Demand demand = regime.demand();
        if (!regime.stable() || regime.servers() > 1) {
            return List.of();
        }
        List<SizeRange> ranges = Sizes.ranges(mix);
        List<Prediction> found = bySize("las-by-size", regime.everyone(), mix, 1, x -> BySize.lasResponse(demand, x));
        if (quantum.isPresent() || !Double.isFinite(Predictability.limit(demand))) {
            return found;
        }
        // The last range is left out: its variance is that of a few huge jobs.
        ranges.subList(0, ranges.size() - 1).forEach(range -> found.addAll(variances(range)));
        Metric share = Metric.Detail.of(Figure.PREDICTABLE, regime.everyone());
        List<Prediction> shares = new ArrayList<>();
        if (mix.parts().stream().allMatch(part -> part.service().continuous())) {
            shares.add(Prediction.of("las-predictable", Prediction.Kind.EXACT, share, Predictability.share(demand)));
        }
        if (regime.needsOneExponentialLaw() == null) {
            shares.add(Prediction.bound("las-bound-3", share, Relation.AT_LEAST, Predictability.bound3(demand.load())));
            shares.add(Prediction.bound("las-bound-4", share, Relation.AT_LEAST, Predictability.bound4(demand.load())));
        }
        shares.forEach(p -> found.add(p.needing(VARIANCE_JOBS * regime.fewestJobs(2))));
        return found;
    }

    List<Prediction> favouring(FavouringLas policy) {
        if (!regime.stable()) {
            return List.of();
        }
        Mix mix = regime.mix();
        Favoured formula = Favoured.of(Demand.atLoad(mix, regime.demand().load(), 1), policy);
        String source = "las-" + policy.favour().name().toLowerCase(Locale.ROOT);
        List<Prediction> means = new ArrayList<>();
        List<Prediction> ranges = new ArrayList<>();
        for (int i = 0; i < mix.size(); i++) {
            int type = i;
            DoubleUnaryOperator response = x -> formula.response(type, x);
            double mean = mix.service(type).expect(response);
            means.add(inTurns(
                    source,
                    regime.mean(Quantity.RESPONSE, type),
                    mean,
                    mix.service(type).mean()));
            ranges.addAll(bySize(source, mix.names().get(type), Sizes.only(mix, type), mix.share(type), response));
        }
        // Under LAS-fixed a favoured job blocks the later ones, so the rare large jobs matter as they do under FCFS.
        double fewest = policy.favour() == Favour.FIXED ? regime.fewestJobs(2) : 0;
        return Stream.concat(means.stream(), ranges.stream())
                .map(p -> p.unless(regime.needsOneServer())
                        .unless(Double.isFinite(p.value()) ? null : regime.needsKnownResidual())
                        .needing(fewest))
                .toList();
    }

    private List<Prediction> bySize(String source, String name, Mix jobs, double share, DoubleUnaryOperator response) {
        List<Prediction> found = new ArrayList<>();
        for (SizeRange range : Sizes.ranges(jobs)) {
            if (!range.equals(SizeRange.ANY)) {
                Metric metric = Metric.Detail.of(Figure.RESPONSE, name).within(range);
                found.add(inTurns(
                                source,
                                metric,
                                Sizes.average(jobs, range, response),
                                Sizes.average(jobs, range, x -> x))
                        .needing(regime.fewestJobs(1) / (share * Sizes.share(jobs, range))));
            }
        }
        return found;
    }

    private Prediction inTurns(String source, Metric metric, double value, double meanSize) {
        return ExactResults.inTurns(Prediction.of(source, Prediction.Kind.EXACT, metric, value), quantum, meanSize);
    }

    /** The variance within a range is the mean of that at each size, plus the variance of the mean over the sizes. */
    private List<Prediction> variances(SizeRange range) {
        Mix mix = regime.mix();
        Demand demand = regime.demand();
        double mean = Sizes.average(mix, range, x -> BySize.lasResponse(demand, x));
        double between = Sizes.average(mix, range, x -> Math.pow(BySize.lasResponse(demand, x) - mean, 2));
        ToDoubleFunction<DoubleUnaryOperator> whole = atSize -> between + Sizes.average(mix, range, atSize);
        Metric metric = Metric.Detail.of(Figure.VARIANCE, regime.everyone()).within(range);
        List<Prediction> found = new ArrayList<>();
        found.add(Prediction.of(
                "las-variance",
                Prediction.Kind.EXACT,
                metric,
                whole.applyAsDouble(x -> Predictability.variance(demand, x))));
        if (regime.needsOneExponentialLaw() == null) {
            found.add(Prediction.bound(
                    "las-bound-1",
                    metric,
                    Relation.AT_MOST,
                    whole.applyAsDouble(x -> Predictability.bound1(demand, x))));
            found.add(Prediction.bound(
                    "las-bound-2",
                    metric,
                    Relation.AT_MOST,
                    whole.applyAsDouble(x -> Predictability.bound2(demand.load(), x))));
        }
        double fewest = VARIANCE_JOBS * regime.fewestJobs(1) / Sizes.share(mix, range);
        return found.stream().map(p -> p.needing(fewest)).toList();
    }
}
