package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.theory.SizeBasedFormulas;
import dev.ripen.analysis.internal.theory.FcfsPriorityFormulas;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.baseline.ShortestFirst;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The classical results that hold at any load below 1. Each list is empty where the system has no such figure. */
record ExactPredictions(QueueModel regime) {
    /** Turns this many to a job are as good as sharing. */
    private static final double FINE_TURNS = 19;

    List<Prediction> fcfs() {
        if (regime.closed()) {
            // A job waits for one departure per place in the buffer.
            double[] waits = new double[regime.mix().size()];
            Arrays.fill(waits, regime.buffer() * regime.mix().meanService() / regime.servers());
            return regime.perClass("little", Prediction.Kind.EXACT, Quantity.WAIT, waits);
        }
        String source = regime.servers() == 1 ? "pollaczek-khinchine" : "erlang-c";
        return open(
                source,
                Quantity.WAIT,
                demand -> demand.perClass(type -> FcfsPriorityFormulas.fcfsWait(demand)),
                regime.needsKnownResidual());
    }

    List<Prediction> fixedPriority(double[] level, boolean preemptive) {
        if (!preemptive) {
            return open(
                    "cobham",
                    Quantity.WAIT,
                    demand -> FcfsPriorityFormulas.cobhamWaits(demand, level),
                    regime.needsKnownResidual());
        }
        return open(
                        "preemptive-priority",
                        Quantity.RESPONSE,
                        demand -> FcfsPriorityFormulas.preemptiveResponses(demand, level),
                        regime.needsOneServer())
                .stream()
                .map(p -> p.unless(Double.isFinite(p.value()) ? null : regime.needsKnownResidual()))
                .toList();
    }

    List<Prediction> shortestFirst(ShortestFirst policy) {
        if (policy.byRemainder()) {
            boolean continuous = regime.mix().parts().stream()
                    .allMatch(part -> part.service().continuous());
            return continuous ? bySize("srpt", SizeBasedFormulas::srptResponse, regime.needsOneServer()) : List.of();
        }
        if (policy.preemptive()) {
            return List.of();
        }
        return bySize("sjf", SizeBasedFormulas::sjfResponse, regime.needsOneServer()).stream()
                .map(p -> p.unless(regime.needsKnownResidual()))
                .toList();
    }

    List<Prediction> processorSharing(OptionalDouble quantum) {
        return inTurns(
                open(
                        "ps",
                        Quantity.RESPONSE,
                        demand -> demand.perClass(type -> SizeBasedFormulas.psResponse(
                                demand, regime.mix().service(type).mean())),
                        null),
                quantum);
    }

    List<Prediction> las(OptionalDouble quantum) {
        return inTurns(bySize("las", SizeBasedFormulas::lasResponse, regime.needsOneServer()), quantum);
    }

    /** What no policy that is blind to sizes and starves nobody can change. */
    List<Prediction> conservation(boolean preempts) {
        if (!regime.closed()) {
            return openConservation(preempts);
        }
        double response = (regime.buffer() + regime.servers()) * regime.mix().meanService() / regime.servers();
        return List.of(Prediction.of(
                "little", Prediction.Kind.EXACT, Metric.mean(Quantity.RESPONSE, regime.everyone()), response));
    }

    /** The conservation law. With preemption it fixes a figure that is measured only for one exponential law. */
    List<Prediction> openConservation(boolean preempts) {
        if (!regime.stable() || (preempts && regime.needsOneExponentialLaw() != null)) {
            return List.of();
        }
        Metric metric = new Metric.Basic(
                Quantity.WAIT, regime.equalMeans() ? Statistic.MEAN : Statistic.WEIGHTED, regime.everyone());
        return List.of(Prediction.of("conservation", Prediction.Kind.EXACT, metric, FcfsPriorityFormulas.fcfsWait(regime.demand()))
                .unless(regime.needsKnownResidual()));
    }

    /** One mean per class from a formula for the stable open system. */
    List<Prediction> open(
            String source, Quantity quantity, Function<OfferedLoad, double[]> formula, @Nullable String objection) {
        if (!regime.stable()) {
            return List.of();
        }
        return regime.perClass(source, Prediction.Kind.EXACT, quantity, formula.apply(regime.demand())).stream()
                .map(p -> p.unless(objection))
                .toList();
    }

    private interface ResponseBySize {
        double of(OfferedLoad demand, double size);
    }

    /** With several servers the figure shown is that of one server under the same load. */
    private List<Prediction> bySize(String source, ResponseBySize response, @Nullable String objection) {
        return open(
                source,
                Quantity.RESPONSE,
                demand -> {
                    OfferedLoad single = OfferedLoad.atLoad(demand.mix(), demand.load(), 1);
                    return demand.perClass(
                            type -> demand.mix().service(type).expect(size -> response.of(single, size)));
                },
                objection);
    }

    private List<Prediction> inTurns(List<Prediction> exact, OptionalDouble quantum) {
        return IntStream.range(0, exact.size())
                .mapToObj(type -> inTurns(
                        exact.get(type), quantum, regime.mix().service(type).mean()))
                .toList();
    }

    /** What is left of a result for exact sharing, if jobs of this mean size take turns. */
    static Prediction inTurns(Prediction exact, OptionalDouble quantum, double meanSize) {
        if (quantum.isEmpty()) {
            return exact;
        }
        return Prediction.of(exact.source(), Prediction.Kind.APPROXIMATION, exact.metric(), exact.value())
                .unless(exact.objection())
                .unless(
                        quantum.getAsDouble() * FINE_TURNS <= meanSize
                                ? null
                                : "it assumes a quantum far below these jobs' mean service");
    }
}
