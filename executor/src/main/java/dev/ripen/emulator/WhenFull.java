package dev.ripen.emulator;

import java.time.Duration;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/**
 * What a {@link PolicyExecutor} does with a task for which it has no place, by its capacity or by the limit of the task's
 * class. After a shutdown every task is rejected. It is immutable.
 *
 * <pre>{@code
 * PolicyExecutor.builder().capacity(1_000).whenFull(WhenFull.block(Duration.ofMillis(50))).build();
 * }</pre>
 */
public final class WhenFull {
    final boolean callerRuns;
    final long patienceNanos;

    private WhenFull(boolean callerRuns, long patienceNanos) {
        this.callerRuns = callerRuns;
        this.patienceNanos = patienceNanos;
    }

    /** Throws {@link RejectedExecutionException}. This is the default. */
    public static WhenFull reject() {
        return new WhenFull(false, 0);
    }

    /** Runs the task on the submitting thread. It counts as rejected, since the pool did not take it. */
    public static WhenFull callerRuns() {
        return new WhenFull(true, 0);
    }

    /** Waits for a place, and rejects the task if none comes in time or the thread is interrupted. */
    public static WhenFull block(Duration atMost) {
        if (atMost.isNegative()) {
            throw new IllegalArgumentException("the time to block cannot be negative: " + atMost);
        }
        return new WhenFull(false, TimeUnit.NANOSECONDS.convert(atMost));
    }
}
