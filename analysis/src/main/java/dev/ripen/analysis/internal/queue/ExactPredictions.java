package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.theory.FcfsPriorityFormulas;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.analysis.internal.theory.SizeBasedFormulas;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.support.Discipline;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The classical results that hold at any load below 1. Each list is empty where the system has no such figure. */
record ExactPredictions(QueueModel queueModel) {
    /** Turns this many to a job are as good as sharing. */
    private static final double FINE_TURNS = 19;

    List<Prediction> fcfs() {
        if (queueModel.closed()) {
            // A job waits for one departure per place in the buffer.
            double[] waits = new double[queueModel.mix().size()];
            Arrays.fill(waits, queueModel.buffer() * queueModel.mix().meanService() / queueModel.servers());
            return queueModel.perClass("little", Prediction.Kind.EXACT, Quantity.WAIT, waits);
        }
        String source = queueModel.servers() == 1 ? "pollaczek-khinchine" : "erlang-c";
        return open(
                source,
                Quantity.WAIT,
                demand -> demand.perClass(classIndex -> FcfsPriorityFormulas.fcfsWait(demand)),
                queueModel.needsKnownResidual());
    }

    List<Prediction> fixedPriority(double[] level, boolean preemptive) {
        if (!preemptive) {
            return open(
                    "cobham",
                    Quantity.WAIT,
                    demand -> FcfsPriorityFormulas.cobhamWaits(demand, level),
                    queueModel.needsKnownResidual());
        }
        return open(
                        "preemptive-priority",
                        Quantity.RESPONSE,
                        demand -> FcfsPriorityFormulas.preemptiveResponses(demand, level),
                        queueModel.needsOneServer())
                .stream()
                .map(p -> p.unless(Double.isFinite(p.value()) ? null : queueModel.needsKnownResidual()))
                .toList();
    }

    List<Prediction> shortestFirst(Discipline.BySize policy) {
        if (policy.byRemainder()) {
            boolean continuous = queueModel.mix().parts().stream()
                    .allMatch(part -> part.service().continuous());
            return continuous
                    ? bySize("srpt", SizeBasedFormulas::srptResponse, queueModel.needsOneServer())
                    : List.of();
        }
        if (policy.preemptive()) {
            return List.of();
        }
        return bySize("sjf", SizeBasedFormulas::sjfResponse, queueModel.needsOneServer()).stream()
                .map(p -> p.unless(queueModel.needsKnownResidual()))
                .toList();
    }

    List<Prediction> processorSharing(OptionalDouble quantum) {
        return inTurns(
                open(
                        "ps",
                        Quantity.RESPONSE,
                        demand -> demand.perClass(classIndex -> SizeBasedFormulas.psResponse(
                                demand, queueModel.mix().service(classIndex).mean())),
                        null),
                quantum);
    }

    List<Prediction> las(OptionalDouble quantum) {
        return inTurns(bySize("las", SizeBasedFormulas::lasResponse, queueModel.needsOneServer()), quantum);
    }

    /** What no policy that is blind to sizes and starves nobody can change. */
    List<Prediction> conservation(boolean preempts) {
        if (!queueModel.closed()) {
            return openConservation(preempts);
        }
        double response =
                (queueModel.buffer() + queueModel.servers()) * queueModel.mix().meanService() / queueModel.servers();
        return List.of(Prediction.of(
                "little", Prediction.Kind.EXACT, Metric.mean(Quantity.RESPONSE, queueModel.everyone()), response));
    }

    /** The conservation law. With preemption it fixes a figure that is measured only for one exponential distribution. */
    List<Prediction> openConservation(boolean preempts) {
        if (!queueModel.stable() || (preempts && queueModel.needsOneExponential() != null)) {
            return List.of();
        }
        Metric metric = new Metric.Basic(
                Quantity.WAIT, queueModel.equalMeans() ? Statistic.MEAN : Statistic.WEIGHTED, queueModel.everyone());
        return List.of(Prediction.of(
                        "conservation",
                        Prediction.Kind.EXACT,
                        metric,
                        FcfsPriorityFormulas.fcfsWait(queueModel.demand()))
                .unless(queueModel.needsKnownResidual()));
    }

    /** One mean per class from a formula for the stable open system. */
    List<Prediction> open(
            String source,
            Quantity quantity,
            Function<OfferedLoad, double[]> formula,
            @Nullable String unmetAssumption) {
        if (!queueModel.stable()) {
            return List.of();
        }
        return queueModel.perClass(source, Prediction.Kind.EXACT, quantity, formula.apply(queueModel.demand())).stream()
                .map(p -> p.unless(unmetAssumption))
                .toList();
    }

    private interface ResponseBySize {
        double of(OfferedLoad demand, double size);
    }

    /** With several servers the figure shown is that of one server under the same load. */
    private List<Prediction> bySize(String source, ResponseBySize response, @Nullable String unmetAssumption) {
        return open(
                source,
                Quantity.RESPONSE,
                demand -> {
                    OfferedLoad single = OfferedLoad.atLoad(demand.mix(), demand.load(), 1);
                    return demand.perClass(
                            classIndex -> demand.mix().service(classIndex).expect(size -> response.of(single, size)));
                },
                unmetAssumption);
    }

    private List<Prediction> inTurns(List<Prediction> exact, OptionalDouble quantum) {
        return IntStream.range(0, exact.size())
                .mapToObj(classIndex -> inTurns(
                        exact.get(classIndex),
                        quantum,
                        queueModel.mix().service(classIndex).mean()))
                .toList();
    }

    /** What is left of a result for exact sharing, if jobs of this mean size take turns. */
    static Prediction inTurns(Prediction exact, OptionalDouble quantum, double meanSize) {
        if (quantum.isEmpty()) {
            return exact;
        }
        return Prediction.of(exact.source(), Prediction.Kind.APPROXIMATION, exact.metric(), exact.value())
                .unless(exact.unmetAssumption())
                .unless(
                        quantum.getAsDouble() * FINE_TURNS <= meanSize
                                ? null
                                : "it assumes a quantum far below these jobs' mean service");
    }
}
