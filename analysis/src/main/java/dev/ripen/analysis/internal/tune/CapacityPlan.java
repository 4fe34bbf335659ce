package dev.ripen.analysis.internal.tune;

import dev.ripen.policies.PolicySpec;
import java.util.List;
import java.util.Locale;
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
        OVERLOADED;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * The targets on so many servers.
     *
     * @param load per server
     * @param policy with the coefficients that were used at this count
     * @param targets empty if the queue is overloaded
     * @param exhausted whether no job waited or was dropped, so that more servers would change nothing
     */
    public record Count(
            int servers,
            double load,
            PolicySpec policy,
            Method method,
            List<TuningReport.TargetOutcome> targets,
            boolean exhausted) {
        public boolean met() {
            return method != Method.OVERLOADED && targets.stream().allMatch(TuningReport.TargetOutcome::met);
        }

        /** Whether the runs could neither show nor refute a target, so that it counts as missed. */
        public boolean unsure() {
            return method == Method.SIMULATION
                    && !met()
                    && targets.stream().noneMatch(TuningReport.TargetOutcome::refuted);
        }
    }
}
