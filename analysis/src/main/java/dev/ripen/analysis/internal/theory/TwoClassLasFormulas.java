package dev.ripen.analysis.internal.theory;

import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.LasRankFunction;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Mean responses on one server under the two-class forms of LAS, with a vanishing quantum. A job of size x ends at some
 * rank. It waits for the work that it finds at or below that rank, and for all later work strictly below it.
 *
 * <p>A job that ends at rank r has the mean response (x + M / (2 (1 - A))) / (1 - B). A and M are the arrival rate
 * times the first and second moments of the service given at ranks up to r, and B is A for ranks below r. This is exact
 * for all three forms.
 *
 * <p>On a link, with time in packets, let A and M cover only the ordinary flows' first k packets, let P be the favoured
 * load, and let W = M / (2 (1 - A)^2). Under LAS-fixed, a favoured TCP flow of x packets takes W + x / (1 - A - P), and
 * a packet of a favoured UDP stream takes W + 1 + (the TCP load) / (2 (1 - A)). An ordinary flow is as in one queue,
 * but beyond k packets a stream's load is taken from both denominators.
 *
 * @param favours whether a class of the demand is favoured
 * @param streams the UDP form: traffic that is too even to add a backlog of its own
 *
 * <p>Source: Rai, Urvoy-Keller, Vernon and Biersack (2004), with the corrections in docs/explanation/theory.md.
 */
public record TwoClassLasFormulas(
        OfferedLoad demand, LasRankFunction favour, double k, double unit, IntPredicate favours, List<Steady> streams) {
    /** A constant load at a constant rank. */
    public record Steady(double load, double rank) {}

    public static TwoClassLasFormulas of(OfferedLoad demand, Discipline.FavouredLas policy) {
        return new TwoClassLasFormulas(
                demand, policy.favour(), policy.k(), policy.unit(), policy.favoured(), List.of());
    }

    /** The mean response of a job of this class and size, where jobs of equal rank go in order of arrival. */
    public double response(int classIndex, double x) {
        boolean favoured = favours.test(classIndex);
        double rank = favoured ? favour.rank(x / unit, k) : x / unit;
        double ordinary = rank * unit;
        double later = favour.reach(rank, k) * unit;
        double found = later;
        if (favoured && favour == LasRankFunction.FIXED) {
            found = Double.POSITIVE_INFINITY;
        } else if (favoured) {
            // LAS-log ranks all of the first unit alike.
            later = rank > 0 ? x : 0;
            found = rank > 0 ? x : unit;
        }
        double free = 1 - steadyUpTo(rank);
        double backlog = moment(2, found, ordinary) / (2 * (free - moment(1, found, ordinary)));
        return (backlog + x) / (free - moment(1, later, ordinary));
    }

    /**
     * The same on a link. There the packets of LAS-fixed's favoured flows interleave, so such a flow waits only for the
     * ordinary work that it finds, and then has what that work and the other favoured flows leave of the link.
     */
    public double transfer(int classIndex, double x) {
        if (favour != LasRankFunction.FIXED || !favours.test(classIndex)) {
            return response(classIndex, x);
        }
        return waitAtK() + x / (1 - steadyUpTo(k) - moment(1, Double.POSITIVE_INFINITY, k * unit));
    }

    /** The time at the link of one packet of a favoured stream under LAS-fixed, in packets. Another may be in its way. */
    public double streamDelay() {
        return waitAtK() + 1 + demand.load() / 2 / (1 - moment(1, 0, k * unit));
    }

    /** The time that it takes to clear the ordinary work below rank k. */
    private double waitAtK() {
        double idle = 1 - moment(1, 0, k * unit);
        return moment(2, 0, k * unit) / (2 * idle * idle);
    }

    private double steadyUpTo(double rank) {
        return streams.isEmpty()
                ? 0
                : streams.stream()
                        .filter(stream -> stream.rank <= rank)
                        .mapToDouble(Steady::load)
                        .sum();
    }

    /** The arrival rate times a moment of the sizes, with favoured and ordinary jobs each cut off at their own size. */
    private double moment(int order, double favoured, double ordinary) {
        ClassMix mix = demand.mix();
        double sum = 0;
        for (int classIndex = 0; classIndex < mix.size(); classIndex++) {
            double cut = favours.test(classIndex) ? favoured : ordinary;
            Distribution distribution = mix.service(classIndex);
            sum += mix.share(classIndex)
                    * (cut > 1e100
                            ? distribution.partialMoment(order, Double.POSITIVE_INFINITY)
                            : distribution.truncatedMoment(order, cut));
        }
        return demand.rate() * sum;
    }
}
