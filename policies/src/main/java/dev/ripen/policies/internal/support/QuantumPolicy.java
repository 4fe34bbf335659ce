package dev.ripen.policies.internal.support;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.queue.JobQueue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A policy that serves the smallest key first, and picks afresh whenever a turn of one quantum ends. */
public abstract class QuantumPolicy implements Policy {
    private final JobQueue waiting = new JobQueue();
    private final QuantumTimer timer;

    protected QuantumPolicy(double quantum) {
        timer = new QuantumTimer(quantum);
    }

    /** The place in the queue of a job that begins to wait now. */
    protected abstract double key(Job job, double now);

    public final double quantum() {
        return timer.quantum();
    }

    @Override
    public final void add(Job job, double now) {
        waiting.add(key(job, now), job);
        timer.joined(now);
    }

    @Override
    public final Job pick(double now) {
        timer.left();
        return waiting.removeFirst();
    }

    @Override
    public final void remove(Job job, double now) {
        timer.left();
        waiting.remove(job);
    }

    @Override
    public final @Nullable Job victim(List<? extends Job> running, double now) {
        return timer.expired(running, now);
    }

    @Override
    public final double nextDecision(List<? extends Job> running, double now) {
        return timer.nextEnd(running);
    }
}
