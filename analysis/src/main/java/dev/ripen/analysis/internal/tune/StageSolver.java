package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.PolicyFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the best values of some coefficients: by inverting theory where that is exact, and otherwise by simulation.
 *
 * <p>A simulated search starts from whatever theory offers. Short runs find the region, by Levenberg-Marquardt and then
 * Nelder-Mead from scattered points, and long runs refine the answer.
 */
final class StageSolver {
    private static final double THEORY_PRECISION = 1e-4;
    /** Dropping digits from a coefficient may move a figure by this share. */
    private static final double ROUNDING = 0.01;

    private static final int THEORY_TRIALS = 150;
    private static final int DESCENTS = 4;
    private static final int FINE_TRIALS = 3;

    /** How many jobs of a trace a descent may replay, if that is more than its usual number of trials. */
    private static final long TRACE_BUDGET = 1_000_000;

    /** A bound on generated jobs keeps this margin while something is minimised, and the usual one otherwise. */
    private static final double LEAST_MARGIN = 0.01;

    private static final double USUAL_MARGIN = 0.05;
    private static final double MOST_MARGIN = 0.1;

    /** A tolerance should span this many standard errors, since the search and the validation each have one. */
    private static final double ERRORS_PER_TOLERANCE = 6;

    private static final double ERRORS_PER_MARGIN = 5;

    /**
     * The best values found.
     *
     * @param expected the figures that they gave in the search, or in theory
     * @param jobs how long each run of the validation should be
     */
    record Answer(PolicyFactory policy, List<String> keys, boolean byTheory, double[] expected, long jobs) {}

    private final QueueExperiment scenario;
    private final TuningRequest request;
    private final HoldoutSplit split;
    private final ParallelRunner cores;
    private final RunLengths lengths;
    private final SimulationEvaluator rough;
    private final List<Metric> metrics;
    private final LossFunction cost;

    StageSolver(
            QueueExperiment scenario,
            TuningRequest request,
            HoldoutSplit split,
            RunLengths lengths,
            double margin,
            ParallelRunner cores) {
        this.scenario = scenario;
        this.request = request;
        this.split = split;
        this.lengths = lengths;
        this.cores = cores;
        metrics = Stream.concat(
                        request.metrics().stream(),
                        scenario.classes().stream().map(name -> Metric.mean(Quantity.WAIT, name)))
                .toList();
        rough = new SimulationEvaluator(split, metrics, lengths.rough(), cores);
        BatchMeans before = rough.sample(scenario.policy());
        double wait = before.value(Metric.mean(Quantity.WAIT, Metric.ALL));
        cost = new LossFunction(
                request,
                scenario.classes(),
                wait > 0 ? wait : scenario.spec().meanService(),
                request.targets().stream().mapToDouble(target -> margin).toArray(),
                metrics.stream().mapToDouble(before::value).toArray(),
                LossFunction.WEAK_DISTURBANCE);
    }

    /** The margins to try in turn. The later part of a trace differs from the earlier far more than seeds differ. */
    static List<Double> margins(TuningRequest request, boolean trace) {
        if (trace) {
            return request.hasBounds() ? List.of(MOST_MARGIN, 0.25, 0.5, 1.0) : List.of(MOST_MARGIN);
        }
        return List.of(request.minimize() == null ? USUAL_MARGIN : LEAST_MARGIN);
    }

    /** Tunes these keys of a policy; nothing if they leave no choice, as per-class keys do with one class. */
    Optional<Answer> solve(PolicyFactory from, List<String> keys) {
        QueueExperiment start = scenario.withPolicy(from);
        TunableParameters coefficients = new TunableParameters(start, cost.typicalWait());
        SearchSpace space =
                new SearchSpace(start, keys.stream().map(coefficients::of).toList());
        if (space.dimensions() == 0) {
            return Optional.empty();
        }
        List<double[]> starts = new ArrayList<>(List.of(space.start()));
        // Equal coefficients make FCFS, of which theory knows more than of the policy at large.
        PolicyFactory unequal = space.factory(space.clamp(IntStream.rangeClosed(1, space.dimensions())
                .mapToDouble(i -> -0.6 * i)
                .toArray()));
        Optional<AnalyticEvaluator> theory = AnalyticEvaluator.of(scenario, metrics)
                .filter(formulas -> Arrays.stream(formulas.figures(unequal))
                        .limit(request.metrics().size())
                        .anyMatch(Double::isFinite));
        if (theory.isPresent()) {
            Objective formulas = new Objective(
                    space, theory.get(), cost.withBaseline(theory.get().figures(scenario.policy())));
            Objective.Evaluation inverse = new MultiStartSearch(
                            formulas,
                            THEORY_PRECISION,
                            THEORY_TRIALS * Math.min(10, space.dimensions()),
                            DESCENTS,
                            cores)
                    .from(starts);
            PolicyFactory policy = simplest(formulas, inverse);
            if (theory.get().exactFor(unequal) && theory.get().exactFor(policy)) {
                // An exact formula has no sampling error, so validation needs half as many jobs.
                long jobs = lengths.toShrink(shrinkage(errors(policy), inverse.figures()) / Math.sqrt(2));
                return Optional.of(new Answer(
                        policy,
                        keys,
                        true,
                        theory.get().figures(policy),
                        Math.min(jobs, Math.max(lengths.usual(), 2 * lengths.longest() / 5))));
            }
            starts.add(inverse.point());
        }
        return Optional.of(simulate(space, starts));
    }

    /** The classes that grew for ever under some coefficients that were tried. */
    Set<String> growing() {
        return rough.growing();
    }

    /** How far an answer is from the request. */
    double cost(Answer answer) {
        return cost.of(answer.expected());
    }

    /** The policy at a point, with as few digits as theory finds no worse: 6 and not 5.9988. */
    private static PolicyFactory simplest(Objective theory, Objective.Evaluation evaluation) {
        SearchSpace space = theory.space();
        LossFunction misses = theory.cost().within(evaluation.figures()).withDisturbance(0);
        boolean minimising = misses.request().minimize() != null;
        return IntStream.range(1, SearchSpace.DIGITS)
                .mapToObj(digits -> space.factory(evaluation.point(), digits))
                .filter(policy -> {
                    double[] figures = theory.model().figures(policy);
                    return misses.of(figures) <= misses.of(evaluation.figures()) + (minimising ? 0 : 1e-10)
                            && IntStream.range(0, figures.length)
                                    .allMatch(i ->
                                            !(Math.abs(figures[i] / evaluation.figures()[i] - 1) > ROUNDING));
                })
                .findFirst()
                .orElse(space.factory(evaluation.point()));
    }

    private Answer simulate(SearchSpace space, List<double[]> starts) {
        Objective objective = new Objective(space, rough, cost);
        double precision = request.tolerance() / ERRORS_PER_TOLERANCE / 2;
        int trials = 10 + 14 * Math.min(10, space.dimensions());
        if (split.trace()) {
            // A trace is one run, so it is the descents that fill the cores.
            int affordable = (int) Math.max(trials, Math.min(5L * trials, TRACE_BUDGET / split.searchedJobs()));
            Objective.Evaluation best =
                    new MultiStartSearch(objective, precision, affordable, DESCENTS, cores).from(starts);
            return new Answer(space.factory(best.point()), space.keys(), false, best.figures(), lengths.usual());
        }
        Objective.Evaluation best = new MultiStartSearch(objective, precision, trials, 1, cores).from(starts);
        double[] errors = errors(space.factory(best.point()));
        long jobs = lengths.toShrink(shrinkage(errors, best.figures()));
        double shrunk = Math.sqrt((double) lengths.rough() / (double) jobs);
        double[] kept = cost.within(best.figures()).margins();
        LossFunction guarded = cost.withDisturbance(0)
                .withMargins(IntStream.range(0, errors.length)
                        .mapToDouble(
                                i -> Math.max(kept[i], Math.min(MOST_MARGIN, ERRORS_PER_MARGIN * errors[i] * shrunk)))
                        .toArray());
        Objective fine = new Objective(space, new SimulationEvaluator(split, metrics, jobs, cores), guarded);
        Objective.Evaluation refined = LeastSquaresFit.from(best.point(), fine, objective, FINE_TRIALS, precision);
        return new Answer(space.factory(refined.point()), space.keys(), false, refined.figures(), jobs);
    }

    /** Each target's relative standard error in rough runs. */
    private double[] errors(PolicyFactory policy) {
        BatchMeans sample = rough.sample(policy);
        return request.targets().stream()
                .mapToDouble(target -> sample.estimate(target.metric()).error() / cost.scale(target))
                .map(error -> Double.isFinite(error) ? error : 0)
                .toArray();
    }

    /** By what factor the errors must shrink before it is clear whether each target is met. */
    private double shrinkage(double[] errors, double[] figures) {
        double[] misses = cost.misses(figures);
        return IntStream.range(0, errors.length)
                .mapToDouble(i -> {
                    double room =
                            request.targets().get(i).relation() == Relation.EQUAL ? request.tolerance() : LEAST_MARGIN;
                    return errors[i] * ERRORS_PER_TOLERANCE / Math.max(room, Math.abs(Math.sinh(misses[i])));
                })
                .max()
                .orElse(1);
    }
}
