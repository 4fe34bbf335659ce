package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.SizeRange;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.stats.Allowance;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.analysis.internal.theory.FcfsPriorityFormulas;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.analysis.internal.theory.SizeBins;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;

/**
 * How well a run can measure a queue. It follows from the scenario alone, and never from the run that it is to judge.
 *
 * <p>A run is too short in three ways. Near load 1 it spans few relaxation times, of about 2 (ca^2 + cs^2) / (1 -
 * load)^2 jobs each (Whitt, Planning queueing simulations, 1989). On many servers it sees few spells in which anyone
 * waits. With a heavy tail it meets none of the large jobs that carry much of the mean. Each way skews the figure and
 * its error low. The constants are held to the {@code calibration} benchmark.
 *
 * @param places the most jobs that can wait; infinite if there is no limit
 * @param closed whether every place is always taken, so that the demand's rate plays no part
 * @param dispersion the variance of the number of arrivals in a long time, over its mean: 1 for Poisson arrivals
 * @param known the figures of the whole mix that have been worked out, which every class asks for again
 */
public record QueueSampling(
        OfferedLoad demand,
        double places,
        boolean closed,
        double dispersion,
        PolicyTraits policy,
        Map<List<?>, Double> known)
        implements SamplingModel {
    /** In n independent observations the top of an interval moves out by this, over the root of n, of its distance. */
    private static final double SKEW = 3;

    /** With more observations than this, the plain interval covers as it should. */
    private static final double AMPLE = 1000;

    private static final double MOST_SPREAD = 5;

    /** A run may have missed this many of the events that it should see few of. */
    private static final double MISSED = 3;

    /** An allowance of more than this factor is given as the reason for a wide interval. */
    private static final double NOTABLE = 1.05;

    /** On one server, waiting is rare below this chance. */
    private static final double RARE = 0.1;

    private static final String SHORT = "the run is too short for this load";
    private static final String HEAVY = "the run has not met the rare large jobs of this heavy tail";

    public QueueSampling(OfferedLoad demand, double places, boolean closed, double dispersion, PolicyTraits policy) {
        this(demand, places, closed, dispersion, policy, new ConcurrentHashMap<>());
    }

    /** The model of a system that always holds the same number of jobs. */
    public static QueueSampling closed(ClassMix mix, int servers, double places, PolicyTraits policy) {
        return new QueueSampling(OfferedLoad.atLoad(mix, 1, servers), places, true, 1, policy);
    }

    QueueSampling atLoad(double load, int servers) {
        return new QueueSampling(OfferedLoad.atLoad(demand.mix(), load, servers), places, closed, dispersion, policy);
    }

    @Override
    public Allowance forTerm(Metric term, double jobs) {
        if (term instanceof Metric.Basic of && !of.statistic().equals(Statistic.MAX)) {
            if (of.isShare()) {
                double spans = Math.max(1, jobs) / relaxation(jobs, Double.POSITIVE_INFINITY);
                return allowance(spread(spans), MISSED / spans, 1, SHORT);
            }
            if (!Double.isNaN(of.statistic().percent())) {
                return ofPercentile(of.quantity(), 1 - of.statistic().percent() / 100, Math.max(1, jobs));
            }
            return Optional.of(of)
                    .filter(mean -> mean.quantity() == Quantity.SLOWDOWN)
                    .flatMap(mean -> InfiniteMeans.ofSlowdown(demand.mix(), policy, mean.className()))
                    .orElseGet(() -> ofMean(of.quantity(), of.className(), SizeRange.ANY, Math.max(1, jobs)));
        }
        if (term instanceof Metric.Detail detail
                && EnumSet.of(DetailKind.WAIT, DetailKind.RESPONSE, DetailKind.VARIANCE)
                        .contains(detail.figure())) {
            return ofMean(
                    detail.figure() == DetailKind.WAIT ? Quantity.WAIT : Quantity.RESPONSE,
                    detail.className(),
                    detail.sizes(),
                    Math.max(1, jobs));
        }
        return Allowance.NONE;
    }

    private Allowance ofMean(Quantity quantity, String className, SizeRange sizes, double jobs) {
        if (unlimited()) {
            Optional<Allowance> infinite = InfiniteMeans.ofWait(demand, policy, className);
            if (infinite.isPresent()) {
                return infinite.get();
            }
        }
        double unseen = largeJobsBlock() ? unseenShare(InfiniteMeans.order(demand), jobs) : 0;
        if (Double.isInfinite(sizes.to()) && quantity.isTime()) {
            unseen = Math.max(unseen, unseenShare(1, jobs));
            int own = demand.mix().names().indexOf(className);
            if (own >= 0 && (quantity == Quantity.RESPONSE || policy.blocking() == Blocking.NONE)) {
                unseen = Math.max(
                        unseen,
                        unseenShare(
                                SizeBins.only(demand.mix(), own),
                                1,
                                jobs * demand.mix().share(own)));
            }
        }
        Allowance tail = allowance(1, 0, 1 / (1 - unseen), HEAVY);
        if (closed) {
            return tail;
        }
        // Where small jobs pass large ones, those of a range of sizes feel none of the larger sizes' variance.
        double spans = jobs / relaxation(jobs, largeJobsBlock() ? Double.POSITIVE_INFINITY : sizes.to());
        double busy = chanceOfWaiting();
        // Where few jobs wait, the run may have missed whole spells of waiting, and then its figure can even be 0.
        double shift = !quantity.isTime() || (busy > RARE && demand.servers() == 1)
                ? 0
                : MISSED * Math.pow(1 - busy, 2) * waitWhenBusy(jobs) / spans;
        Allowance load =
                allowance(spread(quantity == Quantity.WAIT ? spans * busy : spans), shift, shortfall(spans), SHORT);
        return load.max(allowance(1, 0, tail.factor() * load.factor(), tail.factor() > load.factor() ? HEAVY : SHORT));
    }

    /** For the percentile that this share of the jobs exceed. */
    private Allowance ofPercentile(Quantity quantity, double beyond, double jobs) {
        double spans = jobs / relaxation(jobs, Double.POSITIVE_INFINITY);
        double excursions = spans * beyond;
        if (closed) {
            boolean heavy = unseenShare(1, jobs) > NOTABLE - 1;
            return allowance(spread(excursions), 0, heavy ? shortfall(excursions) : 1, HEAVY);
        }
        double largeJobs = largeJobsBlock()
                ? jobs * once(List.of("decides", beyond), () -> shareThatDecides(beyond))
                : Double.POSITIVE_INFINITY;
        if (largeJobs < MISSED && unseenShare(2, jobs) > NOTABLE - 1) {
            return Allowance.unbounded(HEAVY);
        }
        double busy = chanceOfWaiting();
        // The tail of the wait is about exponential, so a run that reaches less far into it errs by a logarithm.
        double depth = Math.max(1, Math.log(busy / beyond));
        double factor = shortfall(spans) * (1 + Math.log(shortfall(excursions)) / depth);
        boolean nearZero = quantity == Quantity.WAIT && busy > beyond / 4 && busy < beyond * 4;
        return allowance(
                spread(Math.min(excursions * depth, largeJobs / MISSED)),
                nearZero ? MISSED * waitWhenBusy(jobs) / Math.sqrt(excursions) : 0,
                factor,
                SHORT);
    }

    private static Allowance allowance(double spread, double shift, double factor, String cause) {
        return new Allowance(spread, shift, factor, factor > NOTABLE ? cause : null, false);
    }

    private static double spread(double observations) {
        return observations > AMPLE ? 1 : Math.min(MOST_SPREAD, 1 + SKEW / Math.sqrt(observations));
    }

    /** A queue that has not relaxed grows as the root of its age; once it has, the bias falls as 1 / n. */
    private static double shortfall(double observations) {
        return observations > AMPLE ? 1 : 1 + (MISSED + 1) / Math.sqrt(observations * (observations + 1));
    }

    private boolean unlimited() {
        return !closed && Double.isInfinite(places) && demand.load() < 1;
    }

    private boolean largeJobsBlock() {
        return unlimited() && policy.blocking() != Blocking.NONE;
    }

    /** The number of jobs after which the queue has forgotten its length. */
    private double relaxation(double jobs, double largestSize) {
        if (closed) {
            return places + demand.servers();
        }
        double variability = Math.max(1, dispersion + sizeVariability(jobs, largestSize));
        double diffusion = 2 * variability / Math.pow(1 - demand.load(), 2);
        // A buffer reflects the queue before it can wander that far.
        return Math.max(demand.servers(), Math.min(diffusion, (places + 1) * (places + 1)));
    }

    /** The squared coefficient of variation of the sizes that a run of this length meets. */
    private double sizeVariability(double jobs, double largestSize) {
        return once(List.of("variability", jobs, largestSize), () -> variabilityOf(jobs, largestSize));
    }

    private double variabilityOf(double jobs, double largestSize) {
        double largest = Math.min(largestSize, SizeBins.above(demand.mix(), 1 / Math.max(2, jobs)));
        return Math.max(
                0,
                demand.mix().average(distribution -> distribution.truncatedMoment(2, largest))
                                / Math.pow(demand.mix().meanService(), 2)
                        - 1);
    }

    private double chanceOfWaiting() {
        return demand.load() < 1 ? FcfsPriorityFormulas.erlangC(demand.servers(), demand.load()) : 1;
    }

    /** About the mean wait of the jobs that do wait, under FCFS. */
    private double waitWhenBusy(double jobs) {
        double ahead = demand.load() < 1
                ? (1 + sizeVariability(jobs, Double.POSITIVE_INFINITY)) / 2 / (1 - demand.load())
                : places;
        return Math.min(ahead, Math.min(places, jobs)) * demand.mix().meanService() / demand.servers();
    }

    private double once(List<?> key, DoubleSupplier figure) {
        return known.computeIfAbsent(key, absent -> figure.getAsDouble());
    }

    private double unseenShare(double order, double jobs) {
        return once(List.of("unseen", order, jobs), () -> unseenShare(demand.mix(), order, jobs));
    }

    /** The share of a moment of the sizes that lies in jobs too rare for a run of this length to count on. */
    private static double unseenShare(ClassMix mix, double order, double jobs) {
        double largest = SizeBins.above(mix, Math.min(0.5, MISSED / jobs));
        double whole = mix.average(distribution -> moment(distribution, order, Double.POSITIVE_INFINITY));
        return whole > 0
                ? Math.max(0, 1 - mix.average(distribution -> moment(distribution, order, largest)) / whole)
                : 0;
    }

    private static double moment(Distribution distribution, double order, double upTo) {
        return order == Math.rint(order)
                ? distribution.partialMoment((int) order, upTo)
                : distribution.expect(x -> Math.pow(x, order), 0, upTo);
    }

    /**
     * The share of the jobs that are large enough to cause, alone, a wait that this share of the jobs exceed. Under a
     * heavy tail P(wait > x) tends to load / (1 - load) times the tail of the residual size (Pakes, 1975).
     */
    private double shareThatDecides(double beyond) {
        ClassMix mix = demand.mix();
        double residualTail =
                Math.pow(beyond, 1.0 / InfiniteMeans.spareServers(demand)) * (1 - demand.load()) / demand.load();
        double size = mix.meanService();
        while (size < 1e100 && residualTail(size) > residualTail) {
            size *= 1.25;
        }
        double threshold = size / 1.25;
        double share = mix.average(distribution -> distribution.survival(threshold));
        return share > 0 ? share : 1;
    }

    private double residualTail(double size) {
        return 1
                - demand.mix().average(distribution -> distribution.truncatedMoment(1, size))
                        / demand.mix().meanService();
    }
}
