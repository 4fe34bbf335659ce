package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The bounds on loss that a search adds to the user's targets, since waits count only the jobs that were served. */
final class LossGuards {
    private static final double USUAL_LOSS = 0.01;

    private LossGuards() {}
    /**
     * A bound for each of these classes whose loss no target names. With {@code onlyTimeouts}, a target on those that
     * were abandoned does name it.
     */
    static List<Target> of(QueueExperiment queue, TuningRequest request, Stream<String> losing, boolean onlyTimeouts) {
        Set<String> named = request.asked().stream()
                .flatMap(target -> target.metric().terms())
                .flatMap(term -> term instanceof Metric.Answered share
                        ? Stream.of(share.className())
                        : term instanceof Metric.Loss loss && (onlyTimeouts || !loss.abandonedOnly())
                                ? Stream.of(loss.className())
                                : Stream.empty())
                .collect(Collectors.toSet());
        return losing.filter(name -> !named.contains(name) && !named.contains(Metric.ALL))
                .map(name -> guard(queue, name))
                .toList();
    }

    private static Target guard(QueueExperiment queue, String name) {
        Metric answered = new Metric.Answered(name);
        Metric loss = new Metric.Loss(name);
        return queue.spec()
                        .admissionConfig()
                        .controls()
                        .clients()
                        .containsKey(queue.classes().indexOf(name))
                ? new Target(answered + " >= 99%", answered, Relation.AT_LEAST, 1 - USUAL_LOSS)
                : new Target(loss + " <= 1%", loss, Relation.AT_MOST, USUAL_LOSS);
    }
}
