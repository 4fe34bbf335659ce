package dev.ripen.policies.internal.baseline;

import dev.ripen.policies.Job;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.QuantumPolicy;
import dev.ripen.policies.internal.support.SimplePolicyType;

/**
 * Jobs take turns of one quantum. A job whose turn ends goes behind those that arrive at the same instant.
 *
 * <p>Source: Kleinrock, Queueing Systems, volume 2 (1976), chapters 3 and 4.
 */
public sealed class RoundRobin extends QuantumPolicy implements PolicyTraits.Declared permits ProcessorSharing {
    public static final PolicyType TYPE = SimplePolicyType.named(
                    "rr", "round robin: jobs take turns", settings -> new RoundRobin(settings.quantum()))
            .with(SimplePolicyType.quantum("the length of a turn"));

    private long sequences;

    RoundRobin(double quantum) {
        super(quantum);
    }

    @Override
    protected final double key(Job job, double now) {
        return (double) sequences++;
    }

    @Override
    public PolicyTraits traits() {
        return PolicyTraits.blind(Blocking.NONE, Discipline.Plain.ROUND_ROBIN);
    }
}
