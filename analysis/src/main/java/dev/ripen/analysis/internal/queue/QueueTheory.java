package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.theory.Classics;
import dev.ripen.analysis.internal.theory.Demand;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.aging.Aging;
import dev.ripen.policies.internal.aging.Curves;
import dev.ripen.policies.internal.baseline.Fcfs;
import dev.ripen.policies.internal.baseline.RoundRobin;
import dev.ripen.policies.internal.baseline.ShortestFirst;
import dev.ripen.policies.internal.emule.Emule;
import dev.ripen.policies.internal.las.FavouringLas;
import dev.ripen.policies.internal.las.Las;
import dev.ripen.policies.internal.parts.Sharing;
import dev.ripen.policies.internal.parts.TurnTaking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks the results of theory that bear on a scenario, from what its policy does and not from what it is called. */
final class QueueTheory {
    private QueueTheory() {}

    static List<Prediction> predict(QueueScenario scenario, Policy policy, OptionalDouble quantum) {
        double tolerance = scenario.plan().tolerance();
        Regime regime;
        Optional<Traffic.Poisson> open = Sourced.asPoisson(scenario.traffic());
        if (open.isPresent()) {
            regime = new Regime(open.get().mix(), open.get().rate(), scenario.servers(), scenario.room(), tolerance);
        } else if (scenario.traffic() instanceof Traffic.Closed closed) {
            regime = new Regime(closed.mix(), Double.NaN, scenario.servers(), scenario.room(), tolerance);
        } else {
            return List.of();
        }
        boolean poisson = !(scenario.traffic() instanceof Sourced)
                && scenario.room().buckets().isEmpty();
        String early = scenario.room().dropping() instanceof Dropping.Tail ? null : "it assumes tail drop";
        Stream<Prediction> means = Stream.concat(
                        withoutLosses(regime, policy, quantum).stream().map(p -> p.unless(early)),
                        withLosses(regime, policy).stream())
                .map(p -> p.unless(poisson ? null : "it assumes Poisson arrivals, with no token bucket"));
        return Stream.concat(
                        WorstCase.of(scenario, policy).stream().flatMap(bounds -> bounds.predictions().stream()), means)
                .toList();
    }

    /** The level of each class, if the policy serves by fixed levels and then in order of arrival. */
    static Optional<double[]> fixedLevels(Policy policy, int classes) {
        if (policy instanceof Aging aging
                && !aging.sliced()
                && Arrays.stream(aging.curves().b()).allMatch(b -> b == 0)) {
            return Optional.of(Arrays.stream(aging.curves().a()).map(a -> -a).toArray());
        }
        return policy instanceof Fcfs ? Optional.of(new double[classes]) : Optional.empty();
    }

    private static List<Prediction> withLosses(Regime regime, Policy policy) {
        LossResults results = new LossResults(regime);
        List<Prediction> found = new ArrayList<>();
        if (policy instanceof Fcfs || policy instanceof Aging || policy instanceof TurnTaking) {
            found.addAll(results.assured(policy instanceof Fcfs));
        }
        if (policy instanceof Aging aging && aging.preemptive()) {
            fixedLevels(policy, regime.mix().size()).ifPresent(level -> found.addAll(results.premium(level)));
        }
        return found;
    }

    private static List<Prediction> withoutLosses(Regime regime, Policy policy, OptionalDouble quantum) {
        List<Prediction> predictions = forPolicy(regime, policy, quantum);
        if (!regime.stable()) {
            return predictions;
        }
        // Where the large jobs cannot block the small ones, the mean depends on the first moment alone.
        boolean blocks = !(policy instanceof Sharing
                || policy instanceof FavouringLas
                || (policy instanceof ShortestFirst sized && sized.preemptive()));
        double fewestJobs = regime.fewestJobs(blocks ? 2 : 1);
        String losses = regime.needsNoLosses();
        return predictions.stream()
                .map(p -> p.unless(losses)
                        .unless(outsidePriority(regime, policy, p))
                        .needing(fewestJobs))
                .toList();
    }

    /** No class waits less than it would with the highest fixed priority, or longer than with the lowest. */
    private static @Nullable String outsidePriority(Regime regime, Policy policy, Prediction claim) {
        if (claim.kind() != Prediction.Kind.LIMIT
                || !(claim.metric() instanceof Metric.Of of)
                || regime.servers() > 1) {
            return null;
        }
        Demand demand = regime.demand();
        int own = regime.mix().names().indexOf(of.className());
        double service = regime.mix().service(own).mean();
        DoubleUnaryOperator waitAt = rank -> {
            double[] level = demand.perClass(type -> type == own ? rank : 0);
            return Blocking.of(policy) == Blocking.NON_PREEMPTIVE
                    ? Classics.cobhamWaits(demand, level)[own]
                    : Classics.preemptiveResponses(demand, level)[own] - service;
        };
        double wait = claim.value() - (of.quantity() == Quantity.RESPONSE ? service : 0);
        return wait < waitAt.applyAsDouble(1) * (1 - 1e-9) || wait > waitAt.applyAsDouble(-1) * (1 + 1e-9)
                ? "it lies outside what even fixed priority allows"
                : null;
    }

    private static List<Prediction> forPolicy(Regime regime, Policy policy, OptionalDouble quantum) {
        List<Prediction> found = new ArrayList<>();
        ExactResults exact = new ExactResults(regime);
        if (policy instanceof Fcfs) {
            found.addAll(exact.fcfs());
        } else if (policy instanceof Aging aging) {
            found.addAll(aging(regime, aging));
        } else if (policy instanceof Emule emule) {
            found.addAll(new ProportionalResults(regime, emule.slopes(), emule.preemptive()).withBonus());
            found.addAll(exact.conservation(emule.preemptive()));
        } else if (policy instanceof ShortestFirst sized) {
            found.addAll(exact.shortestFirst(sized));
        } else if (policy instanceof Las) {
            found.addAll(exact.las(quantum));
            found.addAll(exact.openConservation(true));
            found.addAll(new LasResults(regime, quantum).plain());
        } else if (policy instanceof FavouringLas favouring) {
            found.addAll(new LasResults(regime, quantum).favouring(favouring));
            found.addAll(exact.openConservation(true));
        } else if (policy instanceof RoundRobin) {
            found.addAll(exact.processorSharing(quantum));
            found.addAll(exact.conservation(true));
        }
        return found;
    }

    private static List<Prediction> aging(Regime regime, Aging aging) {
        Curves curves = aging.curves();
        ExactResults exact = new ExactResults(regime);
        boolean preempts = aging.preemptive() || aging.sliced();
        boolean sameHandicap = Curves.allEqual(curves.a());
        boolean sameSlope = Curves.allEqual(curves.b());
        if (sameHandicap && sameSlope && Curves.allEqual(curves.cap())) {
            return exact.fcfs();
        }
        List<Prediction> found = new ArrayList<>();
        if (sameSlope && curves.b()[0] == 0) {
            found.addAll(
                    exact.fixedPriority(Arrays.stream(curves.a()).map(a -> -a).toArray(), preempts));
        } else if (sameHandicap && Arrays.stream(curves.cap()).allMatch(Double::isInfinite)) {
            found.addAll(new ProportionalResults(regime, curves.b(), preempts).all());
        } else if (sameSlope && curves.r() == 1) {
            found.addAll(new AdditiveResults(regime, curves, preempts).all());
        }
        found.addAll(exact.conservation(preempts));
        return found;
    }
}
