package dev.ripen.emulator.internal.threads;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.dispatch.PolicyDecorator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds up the real time that a policy takes. It is guarded by the dispatch lock. */
final class TimedPolicy implements PolicyDecorator {
    /**
     * The time that all the policies of a run take in each event. Reading the clock costs more than a quick policy does, so
     * only a sample of the events is timed, and every one of them for a while after any that was slow.
     */
    static final class Stopwatch {
        /** It is odd, as arrivals and completions often alternate. */
        private static final int ONE_IN = 31;

        private static final int TIMED_AT_FIRST = 256;
        private static final int TIMED_AFTER_SLOW = 1024;
        private static final double SLOW_POLICY = 5e-6;
        private static final double SLOW_EVENT = 20e-6;
        /** The weight of a new sample in the usual time. */
        private static final double WEIGHT = 1 / 16.0;

        private final WorkerClock clock;
        private long events;
        private long timedUntil = TIMED_AT_FIRST;
        private boolean timing = true;
        private long nanos;
        private double usual;

        Stopwatch(WorkerClock clock) {
            this.clock = clock;
        }

        /** Ends an event that lasted so many seconds, and returns how many of them the policies took. */
        double endEvent(double duration) {
            double seconds = timing ? (double) nanos / 1e9 : Math.min(usual, duration);
            if (timing ? seconds > SLOW_POLICY : duration > SLOW_EVENT) {
                timedUntil = events + TIMED_AFTER_SLOW;
            } else if (timing) {
                usual += WEIGHT * (seconds - usual);
            }
            nanos = 0;
            timing = ++events < timedUntil || events % ONE_IN == 0;
            return seconds;
        }

        void start() {
            if (timing) {
                nanos -= clock.nanos();
            }
        }

        void stop() {
            if (timing) {
                nanos += clock.nanos();
            }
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
