package dev.ripen.emulator.internal.threads;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.dispatch.PolicyDecorator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds up the real time that a policy takes. It is guarded by the dispatch lock. */
final class TimedPolicy implements PolicyDecorator {
    /** The time that all the policies of a run have taken. */
    static final class Stopwatch {
        private final WorkerClock clock;
        private long nanos;

        Stopwatch(WorkerClock clock) {
            this.clock = clock;
        }

        /** The seconds since the last call. */
        double takeSeconds() {
            double seconds = (double) nanos / 1e9;
            nanos = 0;
            return seconds;
        }

        void start() {
            nanos -= clock.nanos();
        }

        void stop() {
            nanos += clock.nanos();
        }
    }

    private final Policy policy;
    private final Stopwatch watch;

    TimedPolicy(Policy policy, Stopwatch watch) {
        this.policy = policy;
        this.watch = watch;
    }

    @Override
    public void add(Job job, double now) {
        watch.start();
        policy.add(job, now);
        watch.stop();
    }

    @Override
    public Job pick(double now) {
        watch.start();
        Job job = policy.pick(now);
        watch.stop();
        return job;
    }

    @Override
    public void remove(Job job, double now) {
        watch.start();
        policy.remove(job, now);
        watch.stop();
    }

    @Override
    public void finished(Job job, double now) {
        watch.start();
        policy.finished(job, now);
        watch.stop();
    }

    @Override
    public @Nullable Job victim(List<? extends Job> running, double now) {
        watch.start();
        Job job = policy.victim(running, now);
        watch.stop();
        return job;
    }

    @Override
    public void requeue(Job job, double now) {
        watch.start();
        policy.requeue(job, now);
        watch.stop();
    }

    @Override
    public double nextDecision(List<? extends Job> running, double now) {
        watch.start();
        double next = policy.nextDecision(running, now);
        watch.stop();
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
