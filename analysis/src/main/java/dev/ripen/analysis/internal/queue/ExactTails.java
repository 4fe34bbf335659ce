package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.analysis.internal.theory.WaitDistributions;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.support.Discipline;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The percentiles and shares that theory gives exactly for a queue. It is immutable. */
public final class ExactTails {
    /** With more classes than this, a class gets its figures only where the user names it. */
    private static final int MOST_LISTED = 16;

    /** The same holds if a percentile of each class would cost more than this, which is about half a second. */
    private static final double MOST_LISTED_COST = 8500;

    /** A search asks for hundreds of percentiles, and is quicker by simulation if each costs more than this. */
    private static final double MOST_SEARCH_COST = 600;

    /** A run should see the queue reach a percentile in this many separate spells before it can contradict theory. */
    private static final double SPELLS = 10;

    private final QueueSpec scenario;
    private final OfferedLoad demand;
    private final WaitDistributions distributions;

    private ExactTails(QueueSpec scenario, OfferedLoad demand, WaitDistributions distributions) {
        this.scenario = scenario;
        this.demand = demand;
        this.distributions = distributions;
    }

    /** Nothing unless the arrivals are Poisson, every job is served at no cost, and the policy is one that theory covers. */
    public static Optional<ExactTails> of(QueueSpec queue) {
        return queue.asOneQueue().flatMap(ExactTails::ofOne);
    }

    private static Optional<ExactTails> ofOne(QueueSpec scenario) {
        Traffic.Poisson open = scenario.traffic().poisson().orElse(null);
        if (open == null
                || !scenario.costs().free()
                || !scenario.admissionConfig().equals(AdmissionConfig.UNLIMITED)) {
            return Optional.empty();
        }
        OfferedLoad demand = open.on(scenario.servers());
        return distributions(scenario.traits().discipline(), demand)
                .map(found -> new ExactTails(scenario, demand, found));
    }

    private static Optional<WaitDistributions> distributions(Discipline discipline, OfferedLoad demand) {
        Optional<double[]> levels = discipline.fixedLevels(demand.mix().size());
        if (discipline instanceof Discipline.Aging aging && !aging.sliced()) {
            if (aging.alike()) {
                return WaitDistributions.fixedPriority(
                        demand, new double[demand.mix().size()]);
            }
            if (aging.preemptive()) {
                return Optional.empty();
            }
            if (levels.isEmpty() && aging.proportional()) {
                return WaitDistributions.proportional(demand, aging.b());
            }
        }
        return levels.flatMap(level -> WaitDistributions.fixedPriority(demand, level));
    }

    /** Whether a metric is a percentile or a share of a wait or a response. */
    public static boolean isTail(Metric metric) {
        return metric instanceof Metric.Basic of
                && of.quantity() != Quantity.SLOWDOWN
                && (of.isShare() || of.statistic().kind() == Statistic.Kind.PERCENTILE);
    }

    /** Whether the figures come quickly enough for the tuner to search by them. */
    public boolean suitsSearch() {
        return distributions.cost() <= MOST_SEARCH_COST;
    }

    /** The value of such a metric; NaN for any other. */
    public double value(Metric metric) {
        if (!isTail(metric)) {
            return Double.NaN;
        }
        Metric.Basic of = (Metric.Basic) metric;
        int classIndex = of.className().equals(Metric.ALL)
                ? WaitDistributions.ALL
                : scenario.classes().indexOf(of.className());
        double parameter = of.statistic().parameter();
        return of.isShare()
                ? 1 - distributions.shareAbove(of.quantity(), classIndex, parameter)
                : distributions.percentile(of.quantity(), classIndex, parameter);
    }

    /** For each of these waits of a class, the percent of its jobs that wait no longer, and the wait. */
    public List<List<Double>> curve(String className, List<Double> waits) {
        if (!listsEachClass()) {
            return List.of();
        }
        return Stream.concat(Stream.of(0.0), waits.stream())
                .distinct()
                .map(wait ->
                        List.of(100 * value(new Metric.Basic(Quantity.WAIT, Statistic.within(wait), className)), wait))
                .filter(point -> point.get(0) < 100 * (1 - WaitDistributions.RAREST))
                .toList();
    }

    /** Each class's 99th percentile of the wait and those that the reports are to show, and the tails in the expectations. */
    List<Prediction> predictions(RunPlan plan, List<Target> expectations) {
        List<String> listed = listsEachClass() ? scenario.classes() : List.of();
        Stream<Metric> shown = Stream.concat(Stream.of(Statistic.P99), plan.percentiles().stream())
                .sorted(Comparator.comparingDouble(Statistic::parameter))
                .flatMap(statistic -> listed.stream().map(name -> new Metric.Basic(Quantity.WAIT, statistic, name)));
        Stream<Metric> expected =
                expectations.stream().flatMap(target -> target.metric().terms());
        double forMeans = new QueueModel(
                        demand.mix(), demand.rate(), demand.servers(), AdmissionConfig.UNLIMITED, plan.tolerance())
                .fewestJobs(2);
        return Stream.concat(shown, expected)
                .distinct()
                .map(metric -> Prediction.of("distribution", Prediction.Kind.EXACT, metric, value(metric)))
                .filter(claim -> Double.isFinite(claim.value()))
                .map(claim -> claim.needing(forMeans).needing(fewestJobs((Metric.Basic) claim.metric(), claim.value())))
                .toList();
    }

    private boolean listsEachClass() {
        int classes = scenario.classes().size();
        return classes <= MOST_LISTED && classes * distributions.cost() <= MOST_LISTED_COST;
    }

    /** Long waits come together, in about one of the queue's relaxation times for each such share of the jobs. */
    private double fewestJobs(Metric.Basic metric, double value) {
        double beyond = 1 - (metric.isShare() ? value : metric.statistic().percent() / 100);
        double rarity = metric.isShare() ? value : Math.min(beyond, 1 - beyond);
        int classIndex = scenario.classes().indexOf(metric.className());
        double between = classIndex < 0 ? 1 : 1 / demand.mix().share(classIndex);
        double relaxation = Math.max(demand.servers(), 4 / Math.pow(1 - demand.load(), 2));
        return SPELLS * Math.max(relaxation, between) / rarity;
    }
}
