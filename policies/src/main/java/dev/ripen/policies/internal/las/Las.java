package dev.ripen.policies.internal.las;

import dev.ripen.policies.Job;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.FluidScheduler;
import dev.ripen.policies.internal.support.HasFluidLimit;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.QuantumPolicy;
import dev.ripen.policies.internal.support.SimplePolicyType;

/**
 * Least attained service (Rai, Urvoy-Keller, Vernon and Biersack, 2004): the job that has had the least runs next.
 * It favours short jobs without knowing sizes, and is at its worst when all jobs are of one size.
 *
 * <p>Source: Rai, Urvoy-Keller, Vernon and Biersack, Performance models for LAS-based scheduling disciplines in a packet
 * switched network (2004).
 */
public final class Las extends QuantumPolicy implements HasFluidLimit, PolicyTraits.Declared {
    public static final PolicyType TYPE = SimplePolicyType.named(
                    "las", "least attained service first", settings -> new Las(settings.quantum()))
            .with(SimplePolicyType.quantum("the length of a turn; without it, sharing is exact in virtual time"));

    private Las(double quantum) {
        super(quantum);
    }

    /** Whole turns had, so that rounding cannot split jobs that have had the same. */
    @Override
    protected double key(Job job, double now) {
        return Math.rint(job.attained(now) / quantum());
    }

    @Override
    public double priority(Job job, double now) {
        return -key(job, now);
    }

    @Override
    public FluidScheduler fluid(int servers) {
        return new FluidLas(servers);
    }

    @Override
    public PolicyTraits traits() {
        return PolicyTraits.blind(Blocking.NONE, Discipline.Plain.LAS);
    }
}
