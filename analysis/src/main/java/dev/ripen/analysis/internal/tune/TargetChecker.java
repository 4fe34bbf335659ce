package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.BatchMeans;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says whether measurements meet the targets of a request.
 *
 * @param exhaustive whether they are of a whole trace, and so have no sampling error
 */
record TargetChecker(TuningRequest request, boolean exhaustive) {
    /** An equation is met only if its interval is within this many tolerances. */
    private static final double WIDEST_EQUATION = 3;

    /** Where theory gives the {@code exact} figures, they decide, unless the measurement refutes them. */
    List<TuningReport.TargetOutcome> check(BatchMeans sample, double @Nullable [] exact) {
        return IntStream.range(0, request.asked().size())
                .mapToObj(i -> {
                    Target asked = request.asked().get(i);
                    Target target = asked.equivalent();
                    BatchEstimate measured = sample.estimate(target.metric());
                    BatchEstimate.Interval band = request.band(target);
                    BatchEstimate.Interval ci =
                            measured.interval(0.05).orElse(new BatchEstimate.Interval(Double.NaN, Double.NaN));
                    boolean refuted = band.distanceTo(ci) > 0 && ci.high() > 0;
                    boolean bounded = band.low() <= 0
                            && Math.max(measured.value(), sample.model().ceiling(target.metric())) <= band.high();
                    boolean contradicted = sample.exceededByUnfinished(target.metric(), band.high())
                            || (measured.allowance().infinite() && Double.isFinite(band.high()));
                    boolean met = !contradicted
                            && (exact == null
                                    ? bounded || shown(target, measured, ci)
                                    : request.meets(target, exact[i]) && !refuted);
                    return new TuningReport.TargetOutcome(
                            asked,
                            asked.equals(target) ? measured : sample.estimate(asked.metric()),
                            met,
                            met && (bounded || (band.contains(ci) && measured.settled())),
                            refuted || contradicted);
                })
                .toList();
    }

    /** A replay's figures are exact, and a maximum has no interval. Any other figure must be known well enough. */
    private boolean shown(Target target, BatchEstimate measured, BatchEstimate.Interval ci) {
        return request.meets(target, measured.value())
                && !measured.allowance().infinite()
                && (exhaustive || (measured.settled() && known(target, measured, ci)));
    }

    private boolean known(Target target, BatchEstimate measured, BatchEstimate.Interval ci) {
        return (isMaximum(target) && Double.isFinite(measured.allowance().factor()))
                || (target.value() == 0 && measured.value() == 0)
                || BatchEstimate.Interval.meeting(
                                target.relation(), target.value(), WIDEST_EQUATION * request.tolerance())
                        .contains(ci);
    }

    static boolean isMaximum(Target target) {
        return target.metric()
                .terms()
                .anyMatch(term ->
                        term instanceof Metric.Basic of && of.statistic().equals(Statistic.MAX));
    }
}
