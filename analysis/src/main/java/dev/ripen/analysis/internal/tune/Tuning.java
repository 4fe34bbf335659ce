package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.stats.Estimate;
import dev.ripen.analysis.internal.sweep.Summary;
import dev.ripen.policies.PolicySpec;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answer of a tuning. Every measured figure in it comes from jobs that the search never saw.
 *
 * @param policy the one found; if the targets are not met, the nearest
 * @param keys the coefficients that were tuned
 * @param byTheory whether exact theory gave the coefficients, with no search by simulation
 * @param expected what the search expected of each target
 * @param proof why no coefficients can meet the targets, if that is proven
 * @param validation what the answer was tried on, in words
 * @param loads the targets with less and with more load
 */
public record Tuning(
        Request request,
        PolicySpec original,
        PolicySpec policy,
        List<String> keys,
        boolean byTheory,
        double[] expected,
        @Nullable Proof proof,
        String validation,
        Side before,
        Side after,
        List<AtLoad> loads,
        @Nullable OnThreads threads,
        List<String> notes) {
    /**
     * How a target fared.
     *
     * @param confirmed whether the whole 95% interval meets it
     * @param refuted whether no part of that interval does
     */
    public record Reading(Target target, Estimate measured, boolean met, boolean confirmed, boolean refuted) {}

    /** The figures under one policy. */
    public record Side(
            List<Reading> targets,
            Summary classes,
            @Nullable Estimate minimized) {}

    /** The targets at {@code factor} times the load. Where the queue would grow for ever they have no figures. */
    public record AtLoad(double factor, boolean stable, List<Reading> targets) {}

    /** One run on real threads. It is short, so it counts against the answer only if it refutes a target. */
    public record OnThreads(List<Reading> targets, boolean noisy) {
        public boolean refutes() {
            return !noisy && targets.stream().anyMatch(Reading::refuted);
        }
    }

    /**
     * Why the targets are impossible.
     *
     * @param limits for each target that is impossible even alone, the nearest value that its metric can have
     */
    public record Proof(String reason, Map<Target, Double> limits) {}

    public boolean feasible() {
        return proof == null
                && after.targets().stream().allMatch(Reading::met)
                && (threads == null || !threads.refutes());
    }

    /** Why the answer is not feasible; null if it is. */
    public @Nullable String reason() {
        if (proof != null) {
            return "Proven impossible: " + proof.reason();
        }
        if (feasible()) {
            return null;
        }
        if (after.targets().stream().allMatch(Reading::met)) {
            return "Not met on real threads, although it is in virtual time.";
        }
        if (after.targets().stream()
                .anyMatch(reading -> Double.isNaN(reading.measured().value()))) {
            return "Not validated: a target has no figure on " + validation
                    + ", as happens when a class has no jobs there.";
        }
        return request.metBy(expected)
                ? "Not validated: the targets were met in the search, but not on " + validation
                        + ". They are not proven impossible."
                : "Not found: none of the coefficients that were tried meet the targets, but they are not proven impossible. Loosen one, or try another policy.";
    }
}
