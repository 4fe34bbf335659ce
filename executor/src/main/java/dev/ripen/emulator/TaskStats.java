package dev.ripen.emulator;

import dev.ripen.executor.internal.ClassCounts;
import dev.ripen.policies.internal.dispatch.Outcome;
import org.HdrHistogram.Histogram;

/**
 * One class of a {@link PolicyExecutor}, or of a limiter, at one instant. It is immutable. Every submitted task is in exactly one of the
 * other counts.
 *
 * <pre>{@code
 * TaskStats before = executor.stats("gold");
 * Thread.sleep(60_000);
 * long lastMinutesP99 = executor.stats("gold").waitsSince(before).getValueAtPercentile(99);
 * }</pre>
 */
public final class TaskStats {
    private final ClassCounts counts;

    /** For the library's own use: the counts are of an internal type. */
    @SuppressWarnings("exports")
    public TaskStats(ClassCounts counts) {
        this.counts = counts;
    }

    /** The tasks that have been offered, whether or not they were accepted. */
    public long submitted() {
        return counts.submitted();
    }

    /** The tasks that wait now, preempted ones included. */
    public long waiting() {
        return counts.waiting();
    }

    /** The tasks that run now. */
    public long running() {
        return counts.running();
    }

    /** The tasks that ran to their end, or until they threw. */
    public long completed() {
        return counts.ended(Outcome.COMPLETED);
    }

    /** The tasks that found no place or came after a shutdown, including those that their callers then ran. */
    public long rejected() {
        return counts.ended(Outcome.REJECTED);
    }

    /** The tasks that did not begin within their timeout. */
    public long timedOut() {
        return counts.ended(Outcome.TIMED_OUT);
    }

    /** The tasks that lost their place to one of a push-out class. */
    public long displaced() {
        return counts.ended(Outcome.DISPLACED);
    }

    /** The tasks that were cancelled, or taken out by {@code shutdownNow} or by the policy's failure. */
    public long cancelled() {
        return counts.ended(Outcome.CANCELLED);
    }

    /** A copy of the histogram of all waits so far, in nanoseconds. A task that never began is not in it. */
    public Histogram waits() {
        synchronized (counts) {
            return counts.waits().copy();
        }
    }

    /**
     * The waits that were recorded between an earlier snapshot of the same class and this one, in nanoseconds.
     *
     * @throws IllegalArgumentException if the other snapshot holds waits that this one does not
     */
    public Histogram waitsSince(TaskStats earlier) {
        Histogram interval = waits();
        interval.subtract(earlier.waits());
        return interval;
    }

    @Override
    public String toString() {
        return "submitted " + submitted() + ", waiting " + waiting() + ", running " + running() + ", completed "
                + completed() + ", rejected " + rejected() + ", timed out " + timedOut() + ", displaced " + displaced()
                + ", cancelled " + cancelled();
    }
}
