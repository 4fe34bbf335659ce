package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.stats.Sample;
import dev.ripen.analysis.internal.sweep.Cores;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the best values of some coefficients: by inverting theory where that is exact, and otherwise by simulation. */
final class Solver {
    private static final double THEORY_PRECISION = 1e-4;
    private static final int THEORY_TRIALS = 150;
    private static final int DESCENTS = 4;
    private static final int FINE_TRIALS = 3;

    /** How many jobs of a trace a descent may replay, if that is more than its usual number of trials. */
    private static final long TRACE_BUDGET = 1_000_000;

    private static final double LEAST_GUARD = 0.01;
    private static final double MOST_GUARD = 0.1;
    private static final double COMFORT = 0.05;

    /** The later part of a trace differs from the earlier far more than one seed does from another. */
    private static final double TRACE_COMFORT = 0.5;

    /** A tolerance should span this many standard errors, since the search and the validation each have one. */
    private static final double ERRORS_PER_TOLERANCE = 6;

    private static final double ERRORS_PER_GUARD = 4;

    /**
     * The best values found.
     *
     * @param expected the figures that they gave in the search, or in theory
     * @param jobs how long each run of the validation should be
     */
    record Answer(Recipe policy, List<String> keys, boolean byTheory, double[] expected, long jobs) {}

    private final QueueScenario scenario;
    private final Request request;
    private final Evidence evidence;
    private final Cores cores;
    private final Lengths lengths;
    private final Simulation rough;
    private final Cost cost;

    Solver(QueueScenario scenario, Request request, Evidence evidence, Lengths lengths, Cores cores) {
        this.scenario = scenario;
        this.request = request;
        this.evidence = evidence;
        this.lengths = lengths;
        this.cores = cores;
        rough = new Simulation(evidence, request.metrics(), lengths.rough(), cores);
        double wait = rough.sample(scenario.policy()).value(Metric.mean(Quantity.WAIT, Metric.ALL));
        double guard = evidence.trace() ? MOST_GUARD : LEAST_GUARD;
        cost = new Cost(
                request,
                wait > 0 ? wait : scenario.setup().scale().meanService(),
                request.targets().stream().mapToDouble(target -> guard).toArray(),
                evidence.trace() ? TRACE_COMFORT : COMFORT);
    }

    /** Tunes these keys of a policy; nothing if they leave no choice, as per-class keys do with one class. */
    Optional<Answer> solve(Recipe from, List<String> keys) {
        QueueScenario start = scenario.withPolicy(from);
        Coefficients coefficients = new Coefficients(start, cost.typicalWait());
        Space space = new Space(start, keys.stream().map(coefficients::of).toList());
        if (space.dimensions() == 0) {
            return Optional.empty();
        }
        List<double[]> starts = new ArrayList<>(List.of(space.start()));
        // Equal coefficients make FCFS, of which theory knows more than of the policy at large.
        Recipe unequal = space.recipe(space.clamp(IntStream.rangeClosed(1, space.dimensions())
                .mapToDouble(i -> -0.6 * i)
                .toArray()));
        Optional<Formulas> theory = Formulas.of(scenario, request.metrics())
                .filter(formulas -> Arrays.stream(formulas.figures(unequal)).anyMatch(Double::isFinite));
        if (theory.isPresent()) {
            Landscape.Spot inverse = new Search(
                            new Landscape(space, theory.get(), cost),
                            THEORY_PRECISION,
                            THEORY_TRIALS * Math.min(10, space.dimensions()),
                            DESCENTS,
                            cores)
                    .from(starts);
            Recipe policy = simplest(space, theory.get(), inverse);
            if (theory.get().exactFor(unequal) && theory.get().exactFor(policy)) {
                // Theory needs less of a witness than a search does.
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

    /** How far an answer is from the request. */
    double cost(Answer answer) {
        return cost.of(answer.expected());
    }

    /** The policy at a spot, with as few digits as theory finds no worse: 6 and not 5.9988. */
    private Recipe simplest(Space space, Formulas theory, Landscape.Spot spot) {
        return IntStream.range(1, Space.DIGITS)
                .mapToObj(digits -> space.recipe(spot.point(), digits))
                .filter(policy -> cost.of(theory.figures(policy)) <= spot.cost())
                .findFirst()
                .orElse(space.recipe(spot.point()));
    }

    private Answer simulate(Space space, List<double[]> starts) {
        Landscape landscape = new Landscape(space, rough, cost);
        double precision = request.tolerance() / ERRORS_PER_TOLERANCE / 2;
        int trials = 10 + 14 * Math.min(10, space.dimensions());
        if (evidence.trace()) {
            // A trace is one run, so it is the descents that fill the cores.
            int affordable = (int) Math.max(trials, Math.min(5L * trials, TRACE_BUDGET / evidence.searchedJobs()));
            Landscape.Spot best = new Search(landscape, precision, affordable, DESCENTS, cores).from(starts);
            return new Answer(space.recipe(best.point()), space.keys(), false, best.figures(), lengths.usual());
        }
        Landscape.Spot best = new Search(landscape, precision, trials, 1, cores).from(starts);
        double[] errors = errors(space.recipe(best.point()));
        long jobs = lengths.toShrink(shrinkage(errors, best.figures()));
        double shrunk = Math.sqrt((double) lengths.rough() / (double) jobs);
        Cost guarded = cost.withGuards(Arrays.stream(errors)
                .map(error -> Math.max(LEAST_GUARD, Math.min(MOST_GUARD, ERRORS_PER_GUARD * error * shrunk)))
                .toArray());
        Landscape fine = new Landscape(space, new Simulation(evidence, request.metrics(), jobs, cores), guarded);
        Landscape.Spot refined = Fit.from(best.point(), fine, landscape, FINE_TRIALS, precision);
        return new Answer(space.recipe(refined.point()), space.keys(), false, refined.figures(), jobs);
    }

    /** Each target's relative standard error in rough runs. */
    private double[] errors(Recipe policy) {
        Sample sample = rough.sample(policy);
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
                            request.targets().get(i).relation() == Relation.EQUAL ? request.tolerance() : LEAST_GUARD;
                    return errors[i] * ERRORS_PER_TOLERANCE / Math.max(room, Math.abs(Math.sinh(misses[i])));
                })
                .max()
                .orElse(1);
    }
}
