package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.theory.FcfsPriorityFormulas;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.Costs;
import dev.ripen.emulator.internal.run.Topology;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.PolicyTraits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks the results of theory that bear on a queue, by its policy's discipline and not by its name. */
final class QueueTheory {
    private static final Set<Discipline> TAKING_TURNS =
            Set.of(Discipline.Plain.ROUND_ROBIN, Discipline.Plain.PROCESSOR_SHARING);

    private final QueueModel model;
    private final PolicyTraits traits;
    private final Discipline discipline;
    private final OptionalDouble quantum;

    private QueueTheory(QueueModel model, PolicyTraits traits, OptionalDouble quantum) {
        this.model = model;
        this.traits = traits;
        this.quantum = quantum;
        discipline = traits.discipline();
    }

    static List<Prediction> predict(QueueSpec queue, double tolerance, OptionalDouble quantum) {
        if (!queue.topology().plain()) {
            String unmet = queue.topology().limit() == null
                    ? "it assumes one queue for all servers"
                    : "it assumes no limit on CPU time";
            return queue.asOneQueue()
                    .map(one -> predict(one, tolerance, quantum).stream()
                            .filter(p -> p.metric().details().findAny().isEmpty())
                            .map(p -> p.needing(p.fewestJobs() * queue.queues())))
                    .orElseGet(() -> predict(queue.withTopology(Topology.SHARED), tolerance, quantum).stream()
                            .map(p -> p.unless(unmet)))
                    .toList();
        }
        PolicyTraits traits = queue.traits();
        Traffic traffic = queue.traffic();
        List<Prediction> free = ControlledQueue.revise(
                queue,
                traits.discipline(),
                tolerance,
                traffic.open()
                        .or(() -> traffic.closed().map(closed -> new Traffic.Poisson(closed.mix(), Double.NaN)))
                        .map(jobs -> new QueueModel(
                                jobs.mix(), jobs.rate(), queue.servers(), queue.admissionConfig(), tolerance))
                        .map(model -> new QueueTheory(model, traits, quantum).withoutCosts(queue))
                        .orElse(List.of()));
        Costs costs = queue.costs();
        if (costs.dispatch().mean() + costs.wake().mean() == 0 && (costs.free() || !traits.preempts())) {
            return free;
        }
        if (traits.discipline() == Discipline.Plain.FIFO
                && queue.servers() == 1
                && queue.admissionConfig().equals(AdmissionConfig.UNLIMITED)
                && traffic.poisson().isPresent()
                && queue.loadWithCosts() < 1) {
            double wait = FcfsPriorityFormulas.fcfsWaitWithCosts(
                    traffic.poisson().get().on(1), costs.dispatch(), costs.wake());
            return free.stream()
                    .map(p -> Prediction.of("set-up-time", Prediction.Kind.EXACT, p.metric(), wait)
                            .assuming(p)
                            .needing(p.fewestJobs()))
                    .toList();
        }
        return free.stream()
                .map(p -> p.unless("it assumes that scheduling costs nothing"))
                .toList();
    }

    private List<Prediction> withoutCosts(QueueSpec queue) {
        boolean poisson = (model.closed() || queue.traffic().poisson().isPresent())
                && queue.admissionConfig().buckets().isEmpty();
        String early = queue.admissionConfig().dropRule() instanceof DropRule.Tail ? null : "it assumes tail drop";
        Stream<Prediction> means = Stream.concat(
                        withoutLosses().stream().map(p -> p.unless(early)), withLosses().stream())
                .map(p -> p.unless(poisson ? null : "it assumes Poisson arrivals, with no token bucket"));
        return Stream.concat(
                        NetworkCalculusBounds.of(queue).stream().flatMap(bounds -> bounds.predictions().stream()),
                        means)
                .toList();
    }

    private List<Prediction> withLosses() {
        LossPredictions results = new LossPredictions(model);
        List<Prediction> found = new ArrayList<>();
        if (discipline == Discipline.Plain.FIFO
                || discipline instanceof Discipline.Aging
                || discipline.startsAtOnce()
                || TAKING_TURNS.contains(discipline)) {
            found.addAll(results.assured(discipline == Discipline.Plain.FIFO));
        }
        if (discipline instanceof Discipline.Aging aging && aging.preemptive()) {
            aging.fixedLevels(model.mix().size()).ifPresent(level -> found.addAll(results.premium(level)));
        }
        return found;
    }

    private List<Prediction> withoutLosses() {
        List<Prediction> predictions = forDiscipline();
        if (!model.stable()) {
            return predictions;
        }
        // Where the large jobs cannot block the small ones, the mean depends on the first moment alone.
        boolean blocks = discipline == Discipline.Plain.ROUND_ROBIN
                || (traits.blocking() != Blocking.NONE && !discipline.startsAtOnce());
        double fewestJobs = model.fewestJobs(blocks ? 2 : 1);
        String losses = model.needsNoLosses();
        return predictions.stream()
                .map(p -> p.unless(losses).unless(outsidePriority(p)).needing(fewestJobs))
                .toList();
    }

    /** No class waits less than it would with the highest fixed priority, or longer than with the lowest. */
    private @Nullable String outsidePriority(Prediction claim) {
        if (claim.kind() != Prediction.Kind.LIMIT
                || !(claim.metric() instanceof Metric.Basic of)
                || model.servers() > 1) {
            return null;
        }
        OfferedLoad demand = model.demand();
        int own = model.mix().names().indexOf(of.className());
        double service = model.mix().service(own).mean();
        DoubleUnaryOperator waitAt = rank -> {
            double[] level = demand.perClass(classIndex -> classIndex == own ? rank : 0);
            return traits.preempts()
                    ? FcfsPriorityFormulas.preemptiveResponses(demand, level)[own] - service
                    : FcfsPriorityFormulas.cobhamWaits(demand, level)[own];
        };
        double wait = claim.value() - (of.quantity() == Quantity.RESPONSE ? service : 0);
        return wait < waitAt.applyAsDouble(1) * (1 - 1e-9) || wait > waitAt.applyAsDouble(-1) * (1 + 1e-9)
                ? "it lies outside what even fixed priority allows"
                : null;
    }

    private List<Prediction> forDiscipline() {
        List<Prediction> found = new ArrayList<>();
        ExactPredictions exact = new ExactPredictions(model);
        if (discipline == Discipline.Plain.FIFO || (discipline instanceof Discipline.Aging aging && aging.alike())) {
            found.addAll(exact.fcfs());
        } else if (discipline instanceof Discipline.Aging aging) {
            found.addAll(aging(aging, exact));
            found.addAll(exact.conservation(traits.preempts()));
        } else if (discipline instanceof Discipline.Credit credit) {
            found.addAll(new ProportionalPredictions(model, credit.slopes(), credit.preemptive()).withBonus());
            found.addAll(exact.conservation(credit.preemptive()));
        } else if (discipline == Discipline.Plain.WORK_CONSERVING) {
            found.addAll(exact.openConservation(false));
        } else if (discipline instanceof Discipline.BySize sized) {
            found.addAll(exact.shortestFirst(sized));
        } else if (discipline == Discipline.Plain.LAS) {
            found.addAll(exact.las(quantum));
            found.addAll(exact.openConservation(true));
            found.addAll(new LasPredictions(model, quantum).plain());
        } else if (discipline instanceof Discipline.FavouredLas favouring) {
            found.addAll(new LasPredictions(model, quantum).favouring(favouring));
            found.addAll(exact.openConservation(true));
        } else if (TAKING_TURNS.contains(discipline)) {
            found.addAll(exact.processorSharing(quantum));
            found.addAll(exact.conservation(true));
        }
        return found;
    }

    private List<Prediction> aging(Discipline.Aging curves, ExactPredictions exact) {
        boolean sameSlope = Discipline.allEqual(curves.b());
        if (sameSlope && curves.b()[0] == 0) {
            return exact.fixedPriority(Arrays.stream(curves.a()).map(a -> -a).toArray(), traits.preempts());
        }
        if (curves.proportional()) {
            return new ProportionalPredictions(model, curves.b(), traits.preempts()).all();
        }
        return sameSlope && curves.r() == 1
                ? new AdditivePredictions(model, curves, traits.preempts()).all()
                : List.of();
    }
}
