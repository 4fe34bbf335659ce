package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.policies.PolicySpec;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fewest servers on which one policy meets some targets.
 *
 * @param answer the count that was found; null if none can meet the targets
 * @param counts the answer and its neighbours in order, or else the most servers that were tried
 * @param headroom how much more traffic the answer bears, as a share; infinite if no limit was found
 * @param reason why there is no answer
 */
public record CapacityPlan(
        PolicySpec policy,
        @Nullable Count answer,
        List<Count> counts,
        double headroom,
        @Nullable String reason) {
    /** Where the figures at a count come from. */
    public enum Method {
        THEORY,
        REPLAY,
        SIMULATION,
        /** The queue would grow for ever, so there are none. */
        OVERLOADED,
        /** The targets hold in steady traffic, but a stall sets off a storm of retries that does not end. */
        STALL;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The targets at one size.
     * @param queue at that size, with the coefficients that were used for it
     * @param targets empty if the queue is overloaded
     * @param guards the bounds on loss that the user did not ask for
     * @param loss by class, where jobs can be lost
     * @param stable whether every class's queue was shown to be stable
     * @param exhausted whether more servers would change nothing
     */
    public record Count(
            QueueSpec queue,
            Method method,
            List<TuningReport.TargetOutcome> targets,
            List<TuningReport.TargetOutcome> guards,
            Map<String, Double> loss,
            boolean stable,
            boolean exhausted) {
        public int servers() {
            return queue.servers();
        }

        /** Per server. */
        public double load() {
            return queue.loadWithCosts();
        }

        public PolicySpec policy() {
            return queue.policy().spec();
        }

        /** In CPUs; NaN if there is none. */
        public double cpuLimit() {
            return queue.topology().limit() == null
                    ? Double.NaN
                    : queue.topology().limit().cpus();
        }

        static Count overloaded(QueueSpec queue) {
            return new Count(queue, Method.OVERLOADED, List.of(), List.of(), Map.of(), false, false);
        }

        Count failingStall() {
            return new Count(queue, Method.STALL, targets, guards, loss, false, false);
        }

        public boolean met() {
            return stable && outcomes().allMatch(TuningReport.TargetOutcome::met);
        }

        /** Whether the runs could neither show nor refute a target, so that it counts as missed. */
        public boolean unsure() {
            return method == Method.SIMULATION && !met() && outcomes().noneMatch(TuningReport.TargetOutcome::refuted);
        }

        Stream<TuningReport.TargetOutcome> outcomes() {
            return Stream.concat(targets.stream(), guards.stream());
        }
    }
}
