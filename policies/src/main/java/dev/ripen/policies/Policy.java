package dev.ripen.policies;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which job runs. The same class serves the threaded engine, the virtual engine and the executor.
 *
 * <p>A policy only decides. It is given the time, and never reads a clock, locks or records. The host calls it from
 * one thread at a time, with times that do not decrease, and answers must follow from those calls alone.
 *
 * <p>At one instant the host reports completions, then arrivals, then {@linkplain #pick picks} for each free server.
 * If jobs are left waiting it asks for a {@linkplain #victim victim}, {@linkplain #requeue requeues} it and picks
 * again, until there is none.
 *
 * <p>This policy serves the newest job first:
 *
 * <pre>{@code
 * final class LastComeFirstServed implements Policy {
 *     private final Deque<Job> waiting = new ArrayDeque<>();
 *
 *     public void add(Job job, double now) { waiting.push(job); }
 *     public Job pick(double now) { return waiting.pop(); }
 *     public void remove(Job job, double now) { waiting.remove(job); }
 *     public double priority(Job job, double now) { return job.id(); }
 * }
 * }</pre>
 */
public interface Policy {
    /** A job has arrived, and waits. */
    void add(Job job, double now);

    /** Removes and returns the waiting job to run next. It is called only while a job waits. */
    Job pick(double now);

    /** A waiting job leaves without being picked: it was cancelled or pushed out. */
    void remove(Job job, double now);

    /**
     * A waiting job starts without being picked, and will later be {@linkplain #finished finished}. A cluster that
     * backfills starts every job this way: it sorts the queue by {@link #priority}, and never calls {@link #pick}.
     */
    default void start(Job job, double now) {
        remove(job, now);
    }

    /** A running job has left the system. */
    default void finished(Job job, double now) {}

    /**
     * The running job that should give up its server, or null. It is called only while every server is busy and a job
     * waits. A host may ask more than once before it acts, and may ask later than {@link #nextDecision} said.
     *
     * @param running the jobs that can be preempted, in no particular order; never empty
     */
    default @Nullable Job victim(List<? extends Job> running, double now) {
        return null;
    }

    /** A victim has stopped, and waits again. The pick that follows may choose it. */
    default void requeue(Job job, double now) {
        add(job, now);
    }

    /**
     * When to ask for a victim again if nothing arrives or leaves before then; infinity for never. It is called on the
     * same terms as {@link #victim}.
     */
    default double nextDecision(List<? extends Job> running, double now) {
        return Double.POSITIVE_INFINITY;
    }

    /**
     * The priority of a waiting job, higher first, or NaN if the policy does not rank by one number. The audit scans
     * the waiting jobs with it to prove that {@link #pick} chose the highest, and a cluster sorts its queue by it.
     */
    default double priority(Job job, double now) {
        return Double.NaN;
    }

    /**
     * The host has set its clock back, which keeps short jobs precise in long runs. That happens only while the system
     * is empty, so it concerns only a policy that remembers times from one job to the next.
     */
    default void rewind(double seconds) {}
}
