package dev.ripen.emulator.internal.link;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;

/** Shows each packet to a policy as a part of its flow, so that the policy's rule for jobs becomes one for flows. */
record FlowPolicyAdapter(Policy policy) implements Policy {
    private static Job inFlow(Job packet) {
        return ((Packet) packet).inFlow;
    }

    @Override
    public void add(Job job, double now) {
        policy.add(inFlow(job), now);
    }

    @Override
    public Job pick(double now) {
        return ((Packet.InFlow) policy.pick(now)).packet();
    }

    @Override
    public void remove(Job job, double now) {
        policy.remove(inFlow(job), now);
    }

    @Override
    public void finished(Job job, double now) {
        policy.finished(inFlow(job), now);
    }

    @Override
    public double priority(Job job, double now) {
        return policy.priority(inFlow(job), now);
    }
}
