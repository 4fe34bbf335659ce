package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.stats.Allowance;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The means that a queue does not have, however long it runs.
 *
 * <p>With k servers and an offered load of a, the mean wait under FCFS is finite if and only if the sizes have a moment
 * of order 1 + 1 / (k - floor a) (Scheller-Wolf and Vesilo, Structural interpretation and derivation of necessary and
 * sufficient conditions for delay moments in FIFO multiserver queues, 2006). On one server that is the variance.
 */
final class InfiniteMeans {
    private InfiniteMeans() {}

    /** For the mean wait or response of a class in a queue whose backlog has no limit. */
    static Optional<Allowance> ofWait(OfferedLoad demand, PolicyTraits policy, String className) {
        Blocking blocking = policy.blocking();
        ClassMix mix = demand.mix();
        int own = mix.names().indexOf(className);
        double[] level = policy.discipline().fixedLevels(mix.size()).orElse(new double[mix.size()]);
        double order = order(demand);
        boolean heavy = IntStream.range(0, mix.size())
                .filter(classIndex -> blocking != Blocking.WITHIN_CLASS || own < 0 || level[classIndex] >= level[own])
                .anyMatch(classIndex -> mix.service(classIndex).tailIndex() <= order);
        if (!heavy || blocking == Blocking.NONE) {
            return Optional.empty();
        }
        if (demand.servers() == 1 && blocking == Blocking.NON_PREEMPTIVE) {
            return Optional.of(Allowance.infinite("service has infinite variance, and the policy never preempts"));
        }
        boolean known = policy.discipline() == Discipline.Plain.FIFO
                || (demand.servers() == 1
                        && blocking == Blocking.WITHIN_CLASS
                        && (own < 0 || mix.service(own).tailIndex() <= 2));
        return Optional.of(
                known
                        ? Allowance.infinite(
                                "the tail of the service is so heavy that a few jobs hold up all the others")
                        : Allowance.unbounded("the tail of the service is so heavy that this mean may be infinite"));
    }

    /** For the mean slowdown of a class. A job of next to no size must still wait, unless it preempts at once. */
    static Optional<Allowance> ofSlowdown(ClassMix mix, PolicyTraits policy, String className) {
        boolean tinyJobs = mix.parts().stream()
                .anyMatch(part -> (className.equals(Metric.ALL) || part.name().equals(className))
                        && part.service().denseAtZero());
        Blocking blocking = policy.blocking();
        return tinyJobs && (blocking == Blocking.NON_PREEMPTIVE || blocking == Blocking.WITHIN_CLASS)
                ? Optional.of(Allowance.infinite("jobs of almost no size wait as long as the others; use a percentile"))
                : Optional.empty();
    }

    /** How many large jobs it takes, at once, to overload the servers that they leave. */
    static int spareServers(OfferedLoad demand) {
        return (int) Math.max(1, demand.servers() - Math.floor(demand.load() * demand.servers() + 1e-9));
    }

    /** The order of the moment of the sizes that the mean wait depends on, where large jobs block small ones. */
    static double order(OfferedLoad demand) {
        return 1 + 1.0 / spareServers(demand);
    }
}
