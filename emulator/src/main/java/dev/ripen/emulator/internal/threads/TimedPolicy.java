package dev.ripen.emulator.internal.threads;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.dispatch.PolicyDecorator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds up the real time that a policy takes. It is guarded by the dispatch lock. */
final class TimedPolicy implements PolicyDecorator {
    private final Policy policy;
    private final WorkerClock clock;
    private long nanos;

    TimedPolicy(Policy policy, WorkerClock clock) {
        this.policy = policy;
        this.clock = clock;
    }

    /** The seconds that the policy has taken since the last call. */
    double takeSeconds() {
        double seconds = (double) nanos / 1e9;
        nanos = 0;
        return seconds;
    }

    @Override
    public void add(Job job, double now) {
        nanos -= clock.nanos();
        policy.add(job, now);
        nanos += clock.nanos();
    }

    @Override
    public Job pick(double now) {
        nanos -= clock.nanos();
        Job job = policy.pick(now);
        nanos += clock.nanos();
        return job;
    }

    @Override
    public void remove(Job job, double now) {
        nanos -= clock.nanos();
        policy.remove(job, now);
        nanos += clock.nanos();
    }

    @Override
    public void finished(Job job, double now) {
        nanos -= clock.nanos();
        policy.finished(job, now);
        nanos += clock.nanos();
    }

    @Override
    public @Nullable Job victim(List<? extends Job> running, double now) {
        nanos -= clock.nanos();
        Job job = policy.victim(running, now);
        nanos += clock.nanos();
        return job;
    }

    @Override
    public void requeue(Job job, double now) {
        nanos -= clock.nanos();
        policy.requeue(job, now);
        nanos += clock.nanos();
    }

    @Override
    public double nextDecision(List<? extends Job> running, double now) {
        nanos -= clock.nanos();
        double next = policy.nextDecision(running, now);
        nanos += clock.nanos();
        return next;
    }

    @Override
    public double priority(Job job, double now) {
        return policy.priority(job, now);
    }

    @Override
    public void rewind(double seconds) {
        policy.rewind(seconds);
    }

    @Override
    public Policy decorated() {
        return policy;
    }
}
