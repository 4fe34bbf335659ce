package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.theory.FcfsPriorityFormulas;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.Costs;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.aging.HybridProportionalDelay;
import dev.ripen.policies.internal.aging.PriorityFunctions;
import dev.ripen.policies.internal.aging.TimeDependentPriorityPolicy;
import dev.ripen.policies.internal.baseline.Fcfs;
import dev.ripen.policies.internal.baseline.RoundRobin;
import dev.ripen.policies.internal.baseline.ShortestFirst;
import dev.ripen.policies.internal.emule.EmulePaperPolicy;
import dev.ripen.policies.internal.las.Las;
import dev.ripen.policies.internal.las.TwoClassLasPolicy;
import dev.ripen.policies.internal.support.HasFluidLimit;
import dev.ripen.policies.internal.support.QuantumPolicy;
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

    static List<Prediction> predict(QueueScenario scenario, Policy given, OptionalDouble quantum) {
        Policy policy = FormulaTheory.equivalent(given, scenario.classes(), scenario.servers());
        List<Prediction> free = ControlledQueue.revise(scenario, policy, withoutCosts(scenario, policy, quantum));
        Costs costs = scenario.costs();
        if (costs.dispatch().mean() + costs.wake().mean() == 0
                && (costs.free() || Blocking.of(policy) == Blocking.NON_PREEMPTIVE)) {
            return free;
        }
        if (policy instanceof Fcfs
                && scenario.servers() == 1
                && scenario.admissionConfig().equals(AdmissionConfig.UNLIMITED)
                && scenario.traffic() instanceof Traffic.Poisson open
                && scenario.loadWithCosts() < 1) {
            double wait = FcfsPriorityFormulas.fcfsWaitWithCosts(
                    new OfferedLoad(open.mix(), open.rate(), 1), costs.dispatch(), costs.wake());
            return free.stream()
                    .map(p -> Prediction.of("set-up-time", Prediction.Kind.EXACT, p.metric(), wait)
                            .unless(p.unmetAssumption())
                            .needing(p.fewestJobs()))
                    .toList();
        }
        return free.stream()
                .map(p -> p.unless("it assumes that scheduling costs nothing"))
                .toList();
    }

    private static List<Prediction> withoutCosts(QueueScenario scenario, Policy policy, OptionalDouble quantum) {
        double tolerance = scenario.plan().tolerance();
        QueueModel queueModel;
        Optional<Traffic.Poisson> open = GeneralOpenTraffic.asPoisson(scenario.traffic());
        if (open.isPresent()) {
            queueModel = new QueueModel(
                    open.get().mix(), open.get().rate(), scenario.servers(), scenario.admissionConfig(), tolerance);
        } else if (scenario.traffic() instanceof Traffic.Closed closed) {
            queueModel =
                    new QueueModel(closed.mix(), Double.NaN, scenario.servers(), scenario.admissionConfig(), tolerance);
        } else {
            return List.of();
        }
        boolean poisson = !(scenario.traffic() instanceof GeneralOpenTraffic)
                && scenario.admissionConfig().buckets().isEmpty();
        String early = scenario.admissionConfig().dropRule() instanceof DropRule.Tail ? null : "it assumes tail drop";
        Stream<Prediction> means = Stream.concat(
                        withoutLosses(queueModel, policy, quantum).stream().map(p -> p.unless(early)),
                        withLosses(queueModel, policy).stream())
                .map(p -> p.unless(poisson ? null : "it assumes Poisson arrivals, with no token bucket"));
        return Stream.concat(
                        NetworkCalculusBounds.of(scenario, policy).stream()
                                .flatMap(bounds -> bounds.predictions().stream()),
                        means)
                .toList();
    }

    /** The level of each class, if the policy serves by fixed levels and then in order of arrival. */
    static Optional<double[]> fixedLevels(Policy policy, int classes) {
        if (policy instanceof TimeDependentPriorityPolicy aging
                && !aging.sliced()
                && Arrays.stream(aging.curves().b()).allMatch(b -> b == 0)) {
            return Optional.of(Arrays.stream(aging.curves().a()).map(a -> -a).toArray());
        }
        return policy instanceof Fcfs ? Optional.of(new double[classes]) : Optional.empty();
    }

    private static List<Prediction> withLosses(QueueModel queueModel, Policy policy) {
        LossPredictions results = new LossPredictions(queueModel);
        List<Prediction> found = new ArrayList<>();
        if (policy instanceof Fcfs
                || policy instanceof TimeDependentPriorityPolicy
                || policy instanceof QuantumPolicy) {
            found.addAll(results.assured(policy instanceof Fcfs));
        }
        if (policy instanceof TimeDependentPriorityPolicy aging && aging.preemptive()) {
            fixedLevels(policy, queueModel.mix().size()).ifPresent(level -> found.addAll(results.premium(level)));
        }
        return found;
    }

    private static List<Prediction> withoutLosses(QueueModel queueModel, Policy policy, OptionalDouble quantum) {
        List<Prediction> predictions = forPolicy(queueModel, policy, quantum);
        if (!queueModel.stable()) {
            return predictions;
        }
        // Where the large jobs cannot block the small ones, the mean depends on the first moment alone.
        boolean blocks = !(policy instanceof HasFluidLimit
                || policy instanceof TwoClassLasPolicy
                || (policy instanceof ShortestFirst sized && sized.preemptive()));
        double fewestJobs = queueModel.fewestJobs(blocks ? 2 : 1);
        String losses = queueModel.needsNoLosses();
        return predictions.stream()
                .map(p -> p.unless(losses)
                        .unless(outsidePriority(queueModel, policy, p))
                        .needing(fewestJobs))
                .toList();
    }

    /** No class waits less than it would with the highest fixed priority, or longer than with the lowest. */
    private static @Nullable String outsidePriority(QueueModel queueModel, Policy policy, Prediction claim) {
        if (claim.kind() != Prediction.Kind.LIMIT
                || !(claim.metric() instanceof Metric.Basic of)
                || queueModel.servers() > 1) {
            return null;
        }
        OfferedLoad demand = queueModel.demand();
        int own = queueModel.mix().names().indexOf(of.className());
        double service = queueModel.mix().service(own).mean();
        DoubleUnaryOperator waitAt = rank -> {
            double[] level = demand.perClass(classIndex -> classIndex == own ? rank : 0);
            return Blocking.of(policy) == Blocking.NON_PREEMPTIVE
                    ? FcfsPriorityFormulas.cobhamWaits(demand, level)[own]
                    : FcfsPriorityFormulas.preemptiveResponses(demand, level)[own] - service;
        };
        double wait = claim.value() - (of.quantity() == Quantity.RESPONSE ? service : 0);
        return wait < waitAt.applyAsDouble(1) * (1 - 1e-9) || wait > waitAt.applyAsDouble(-1) * (1 + 1e-9)
                ? "it lies outside what even fixed priority allows"
                : null;
    }

    private static List<Prediction> forPolicy(QueueModel queueModel, Policy policy, OptionalDouble quantum) {
        List<Prediction> found = new ArrayList<>();
        ExactPredictions exact = new ExactPredictions(queueModel);
        if (policy instanceof Fcfs) {
            found.addAll(exact.fcfs());
        } else if (policy instanceof TimeDependentPriorityPolicy aging) {
            found.addAll(aging(queueModel, aging));
        } else if (policy instanceof EmulePaperPolicy emule) {
            found.addAll(new ProportionalPredictions(queueModel, emule.slopes(), emule.preemptive()).withBonus());
            found.addAll(exact.conservation(emule.preemptive()));
        } else if (policy instanceof HybridProportionalDelay) {
            found.addAll(exact.openConservation(false));
        } else if (policy instanceof ShortestFirst sized) {
            found.addAll(exact.shortestFirst(sized));
        } else if (policy instanceof Las) {
            found.addAll(exact.las(quantum));
            found.addAll(exact.openConservation(true));
            found.addAll(new LasPredictions(queueModel, quantum).plain());
        } else if (policy instanceof TwoClassLasPolicy favouring) {
            found.addAll(new LasPredictions(queueModel, quantum).favouring(favouring));
            found.addAll(exact.openConservation(true));
        } else if (policy instanceof RoundRobin) {
            found.addAll(exact.processorSharing(quantum));
            found.addAll(exact.conservation(true));
        }
        return found;
    }

    private static List<Prediction> aging(QueueModel queueModel, TimeDependentPriorityPolicy aging) {
        PriorityFunctions curves = aging.curves();
        ExactPredictions exact = new ExactPredictions(queueModel);
        boolean preempts = aging.preemptive() || aging.sliced();
        boolean sameHandicap = PriorityFunctions.allEqual(curves.a());
        boolean sameSlope = PriorityFunctions.allEqual(curves.b());
        if (sameHandicap && sameSlope && PriorityFunctions.allEqual(curves.cap())) {
            return exact.fcfs();
        }
        List<Prediction> found = new ArrayList<>();
        if (sameSlope && curves.b()[0] == 0) {
            found.addAll(
                    exact.fixedPriority(Arrays.stream(curves.a()).map(a -> -a).toArray(), preempts));
        } else if (sameHandicap && Arrays.stream(curves.cap()).allMatch(Double::isInfinite)) {
            found.addAll(new ProportionalPredictions(queueModel, curves.b(), preempts).all());
        } else if (sameSlope && curves.r() == 1) {
            found.addAll(new AdditivePredictions(queueModel, curves, preempts).all());
        }
        found.addAll(exact.conservation(preempts));
        return found;
    }
}
