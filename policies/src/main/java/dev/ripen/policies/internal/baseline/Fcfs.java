package dev.ripen.policies.internal.baseline;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.queue.JobQueue;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.LaneOrder;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.SimplePolicyType;
import dev.ripen.policies.internal.support.StableOrder;

/**
 * First come, first served. One long job delays all that follow it.
 *
 * <p>Source: Kleinrock, Queueing Systems, volume 2 (1976), chapters 3 and 4.
 */
public final class Fcfs implements Policy, LaneOrder, LaneOrder.Provider, StableOrder, PolicyTraits.Declared {
    public static final PolicyType TYPE =
            SimplePolicyType.named("fcfs", "first come, first served", settings -> new Fcfs());

    private final JobQueue waiting = new JobQueue();

    @Override
    public void add(Job job, double now) {
        waiting.add(0, job);
    }

    @Override
    public Job pick(double now) {
        return waiting.removeFirst();
    }

    @Override
    public void remove(Job job, double now) {
        waiting.remove(job);
    }

    @Override
    public LaneOrder laneOrder() {
        return this;
    }

    @Override
    public boolean lanePerClass() {
        return false;
    }

    @Override
    public int choose(double[] arrivals, long[] ids, double now) {
        return 0;
    }

    @Override
    public boolean pickStands(double since, double now) {
        return true;
    }

    @Override
    public double priority(Job job, double now) {
        return -(double) job.id();
    }

    @Override
    public PolicyTraits traits() {
        return PolicyTraits.blind(Blocking.NON_PREEMPTIVE, Discipline.Plain.FIFO);
    }
}
