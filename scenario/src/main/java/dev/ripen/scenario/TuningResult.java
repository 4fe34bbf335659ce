package dev.ripen.scenario;

import dev.ripen.policies.PolicySpec;
import dev.ripen.scenario.internal.json.TuningJson;
import dev.ripen.scenario.internal.parse.SlurmConfWriter;
import dev.ripen.scenario.internal.run.TunedQueue;
import java.util.List;
import java.util.Optional;

/** The answer of a tuning. It is immutable. */
public final class TuningResult {
    private final TunedQueue tuned;

    TuningResult(TunedQueue tuned) {
        this.tuned = tuned;
    }

    /** Whether every target is met. */
    public boolean feasible() {
        return tuned.report().feasible();
    }

    /**
     * The policy that meets the targets, ready for an executor.
     *
     * @throws IllegalStateException if they are not met, so that a policy which misses them is never deployed unseen
     */
    public PolicySpec policy() {
        if (!feasible()) {
            throw new IllegalStateException(
                    tuned.report().reason() + " nearest() gives the best policy that was found.");
        }
        return nearest();
    }

    /** The best policy that was found, whether or not it meets the targets. */
    public PolicySpec nearest() {
        return tuned.report().policy();
    }

    /**
     * The {@link #policy} as lines for slurm.conf; none unless it is {@code slurm}.
     *
     * @throws IllegalStateException if the targets are not met
     */
    public List<String> slurmConf() {
        return SlurmConfWriter.lines(policy());
    }

    /** Why the targets are not met; nothing if they are. */
    public Optional<String> reason() {
        return Optional.ofNullable(tuned.report().reason());
    }

    /** Why the answer may mislead. */
    public List<String> warnings() {
        return tuned.report().warnings();
    }

    /** The document that {@code ripen tune --json} writes, without its command line and version. */
    public String toJson() {
        return TuningJson.of(tuned).toString();
    }
}
