package dev.ripen.policies.internal.baseline;

import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.FluidScheduler;
import dev.ripen.policies.internal.support.HasFluidLimit;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.SimplePolicyType;

/**
 * All jobs share the servers equally: round robin with a vanishing quantum. A job slows with every other present.
 *
 * <p>Source: Kleinrock, Queueing Systems, volume 2 (1976), chapters 3 and 4.
 */
public final class ProcessorSharing extends RoundRobin implements HasFluidLimit {
    public static final PolicyType TYPE = SimplePolicyType.named(
                    "ps",
                    "processor sharing: all jobs advance equally",
                    settings -> new ProcessorSharing(settings.quantum()))
            .with(SimplePolicyType.quantum("the length of a turn; without it, sharing is exact in virtual time"));

    private ProcessorSharing(double quantum) {
        super(quantum);
    }

    @Override
    public FluidScheduler fluid(int servers) {
        return new FluidProcessorSharing(servers);
    }

    @Override
    public PolicyTraits traits() {
        return PolicyTraits.blind(Blocking.NONE, Discipline.Plain.PROCESSOR_SHARING);
    }
}
