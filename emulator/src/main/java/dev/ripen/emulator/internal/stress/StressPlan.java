package dev.ripen.emulator.internal.stress;

import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.PolicyFactory;
import java.time.Duration;
import java.util.List;

/**
 * What to hammer, and for how long. The run ends at whichever of {@code duration} and {@code jobs} comes first.
 *
 * @param patience how long nothing may move before the run counts as hung
 */
public record StressPlan(
        PolicyFactory policy,
        List<String> classes,
        int workers,
        int producers,
        int capacity,
        Duration duration,
        long jobs,
        Duration patience,
        long seed) {
    /** Short, so that policies which take turns do preempt tasks that last microseconds. */
    private static final double QUANTUM = 5e-6;

    public Policy makePolicy() {
        return policy.make(classes, workers, QUANTUM).policy();
    }
}
