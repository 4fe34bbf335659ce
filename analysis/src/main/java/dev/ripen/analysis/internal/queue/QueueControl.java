package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.emulator.internal.record.ControlVariate;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.List;
import java.util.Optional;

/** Where a queue has a {@link ControlVariate}, and which results of theory that would only repeat. */
public final class QueueControl {
    /** The variance of the control needs the fourth moment of the sizes. */
    private static final int MOMENTS = 4;

    private static final double SAME = 1e-3;

    private QueueControl() {}

    /** The listeners with the queue's control, if it has one. */
    public static RunListeners joining(RunListeners listeners, QueueSpec queue) {
        return of(queue).map(listeners::withControl).orElse(listeners);
    }

    /** Its mean is that of Pollaczek and Khinchine, whatever the real policy is. */
    static Optional<ControlVariate> of(QueueSpec queue) {
        return poisson(queue.traffic())
                .map(arrivals -> arrivals.on(queue.servers()))
                .filter(demand ->
                        demand.load() < 1 && queue.admissionConfig().buckets().isEmpty())
                .filter(demand -> demand.mix().parts().stream()
                        .allMatch(part -> part.service().tailIndex() > MOMENTS))
                .map(demand -> {
                    double mean = demand.mix().meanService();
                    double second = demand.mix().average(Distribution::secondMoment);
                    double idle = 1 - demand.load();
                    return new ControlVariate(
                            demand.servers(),
                            demand.load() * second / (2 * mean * demand.servers() * idle),
                            Math.max(demand.servers(), 2 * second / (mean * mean * idle * idle)));
                });
    }

    /** On one server, marks each result by which a mean wait is the control's own: corrected, it could not fail. */
    static List<Prediction> guard(QueueSpec queue, List<Prediction> theory) {
        return of(queue)
                .filter(control -> control.servers() == 1)
                .map(control -> theory.stream()
                        .map(claim -> repeats(
                                        claim,
                                        control,
                                        queue.traffic().open().orElseThrow().mix())
                                ? claim.uncorrected()
                                : claim)
                        .toList())
                .orElse(theory);
    }

    private static boolean repeats(Prediction claim, ControlVariate control, ClassMix mix) {
        if (!(claim.metric() instanceof Metric.Basic of)
                || !of.isTime()
                || !(of.statistic().equals(Statistic.MEAN) || of.statistic().equals(Statistic.WEIGHTED))) {
            return false;
        }
        int own = mix.names().indexOf(of.className());
        double service = of.quantity() == Quantity.WAIT
                ? 0
                : own < 0 ? mix.meanService() : mix.service(own).mean();
        return Math.abs(claim.value() - service - control.exactMean()) <= SAME * control.exactMean();
    }

    private static Optional<Traffic.Poisson> poisson(Traffic traffic) {
        return traffic instanceof TrafficSlice slice
                ? poisson(slice.whole()).map(whole -> new Traffic.Poisson(whole.mix(), whole.rate() / slice.stretch()))
                : traffic.poisson();
    }
}
