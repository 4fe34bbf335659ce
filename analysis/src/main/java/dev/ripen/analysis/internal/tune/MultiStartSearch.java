package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.experiment.ParallelRunner;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.util.MathArrays;

/**
 * Looks for the cheapest point of an objective. It first tries a {@link LeastSquaresFit} from the best start. If that falls short,
 * or something is to be minimised, it scatters points over the space and descends from the best of them: by Nelder and
 * Mead's method in the continuous dimensions, and value by value in the whole ones.
 *
 * @param precision how near a fit must come to an equation
 * @param trials about how many points a descent may try
 * @param descents how many are made, side by side
 */
record MultiStartSearch(Objective objective, double precision, int trials, int descents, ParallelRunner cores) {
    private static final int FIT_TRIALS = 10;
    private static final int MOST_DIMENSIONS = 1000;

    /** How far from 0 the scattered points lie in a continuous dimension. */
    private static final double SPREAD = 6;

    private static final int RETREATS = 8;

    /** Strong enough to steer a fit along the targets. It is then let go, so that they are met exactly. */
    private static final double[] STEERING = {0.3, 0.05};

    private static final int[] WHOLE_STEPS = {-1, 1, -2, 2, -4, 4, -8, 8};

    /** The first start is the user's own policy, from which the answer strays no further than it must. */
    Objective.Evaluation from(List<double[]> starts) {
        Objective.Evaluation fitted = fit(step(steer(
                objective.at(starts).stream().reduce(Objective.Evaluation::or).orElseThrow())));
        if (done(fitted)) {
            return retreat(fitted, starts.get(0));
        }
        List<Objective.Evaluation> seeds = Stream.concat(Stream.of(fitted), objective.at(scatter()).stream())
                .sorted(Comparator.comparingDouble(Objective.Evaluation::cost))
                .limit(descents)
                .toList();
        Objective.Evaluation best = cores.map(seeds.size(), i -> fit(descend(step(seeds.get(i))))).stream()
                .reduce(Objective.Evaluation::or)
                .orElseThrow();
        if (objective.cost().request().minimize() != null
                || !objective.cost().request().metBy(best.figures())) {
            return best;
        }
        // A margin that cannot be had would drive the coefficients to the ends of their ranges, so settle for less.
        Objective modest = objective.with(objective.cost().within(best.figures()));
        return new MultiStartSearch(
                        modest,
                        done(best) ? precision : objective.cost().request().tolerance(),
                        trials,
                        descents,
                        cores)
                .retreat(modest.at(best.point()), starts.get(0));
    }

    /** Moves towards the targets by the way that disturbs the unnamed classes least. */
    private Objective.Evaluation steer(Objective.Evaluation start) {
        LossFunction cost = objective.cost();
        if (done(start)
                || cost.request().minimize() != null
                || cost.classes().stream().allMatch(cost.request()::names)) {
            return start;
        }
        double[] point = start.point();
        for (double weight : STEERING) {
            Objective steered = objective.with(cost.withDisturbance(weight));
            point = LeastSquaresFit.from(point, steered, steered, FIT_TRIALS, 0).point();
        }
        return objective.at(point);
    }

    private boolean done(Objective.Evaluation evaluation) {
        return objective.cost().request().minimize() == null
                && objective.cost().reached(evaluation.figures(), precision);
    }

    private Objective.Evaluation fit(Objective.Evaluation evaluation) {
        return LeastSquaresFit.from(evaluation.point(), objective, objective, FIT_TRIALS, precision);
    }

    private List<double[]> scatter() {
        SearchSpace space = objective.space();
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(Math.min(MOST_DIMENSIONS, space.dimensions()));
        int[] continuous = space.dimensions(false);
        return Stream.generate(sequence::nextVector)
                .limit(trials / 2)
                .map(unit -> IntStream.range(0, space.dimensions())
                        .mapToDouble(i -> {
                            double reach = Arrays.binarySearch(continuous, i) >= 0 ? SPREAD : Double.POSITIVE_INFINITY;
                            double low = space.scale(i).clamp(-reach);
                            return low + unit[i % unit.length] * (space.scale(i).clamp(reach) - low);
                        })
                        .toArray())
                .toList();
    }

    /** Changes one whole value at a time for as long as that helps. It takes the best change of all, so that few are made. */
    private Objective.Evaluation step(Objective.Evaluation start) {
        Objective.Evaluation best = start;
        for (double last = Double.POSITIVE_INFINITY; best.cost() < last && !done(best); ) {
            last = best.cost();
            double[] point = best.point();
            best = objective
                    .at(Arrays.stream(objective.space().dimensions(true))
                            .boxed()
                            .flatMap(dimension -> Arrays.stream(WHOLE_STEPS)
                                    .mapToObj(step -> Objective.moved(point, new int[] {dimension}, step)))
                            .toList())
                    .stream()
                    .reduce(best, Objective.Evaluation::or);
        }
        return best;
    }

    private Objective.Evaluation descend(Objective.Evaluation start) {
        int[] free = objective.space().dimensions(false);
        if (free.length == 0 || done(start)) {
            return start;
        }
        AtomicReference<Objective.Evaluation> best = new AtomicReference<>(start);
        ObjectiveFunction cost = new ObjectiveFunction(shift -> {
            Objective.Evaluation evaluation = objective.at(Objective.moved(start.point(), free, shift));
            best.accumulateAndGet(evaluation, Objective.Evaluation::or);
            return evaluation.cost();
        });
        try {
            new SimplexOptimizer((iteration, previous, current) -> done(Objects.requireNonNull(best.get())))
                    .optimize(
                            cost,
                            GoalType.MINIMIZE,
                            new MaxEval(trials),
                            new InitialGuess(new double[free.length]),
                            new NelderMeadSimplex(Arrays.stream(free)
                                    .mapToDouble(i -> start.point()[i] > 0 ? -1 : 1)
                                    .toArray()));
            return Objects.requireNonNull(best.get());
        } catch (TooManyEvaluationsException outOfTrials) {
            return Objects.requireNonNull(best.get());
        }
    }

    /** Goes back towards the user's own policy, value by value and then in a line, so that no class pays more than it must. */
    private Objective.Evaluation retreat(Objective.Evaluation reached, double[] home) {
        if (!objective.cost().request().hasBounds()) {
            return reached;
        }
        Objective.Evaluation good = reached;
        for (int i = 0; i < Math.min(trials, home.length); i++) {
            Objective.Evaluation back =
                    objective.at(Objective.moved(good.point(), new int[] {i}, home[i] - good.point()[i]));
            good = done(back) && disturbance(back) <= disturbance(good) ? back : good;
        }
        double[] bad = home;
        for (int i = 0; i < RETREATS; i++) {
            Objective.Evaluation middle = objective.at(MathArrays.scale(0.5, MathArrays.ebeAdd(good.point(), bad)));
            if (done(middle) && disturbance(middle) <= disturbance(good)) {
                good = middle;
            } else {
                bad = middle.point();
            }
        }
        return good;
    }

    private double disturbance(Objective.Evaluation evaluation) {
        LossFunction cost = objective.cost();
        double[] misses = cost.misses(evaluation.figures());
        return cost.terms().stream()
                .skip(cost.margins().length)
                .mapToDouble(term -> Math.pow(term.residual(misses), 2))
                .sum();
    }
}
