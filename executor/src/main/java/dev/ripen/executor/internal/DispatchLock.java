package dev.ripen.executor.internal;

import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;

/**
 * The one lock of a queue that threads share, with a way of taking it for each need. It is reentrant and not fair, and any thread may
 * use it. Every way ends, after a bounded number of tries, in an ordinary blocking wait.
 */
public final class DispatchLock {
    /** A task of less than this is tiny. */
    public static final long TINY_TASK_NANOS = 5_000;

    private static final int SPINS = 64;
    private static final int BACK_OFFS = 64;
    private static final long BACK_OFF_NANOS = 100_000;

    private final ReentrantLock lock = new ReentrantLock();

    public void lock() {
        lock.lock();
    }

    /** For the least delay. The lock is held so briefly that a short spin usually spares a trip through the kernel. */
    public void lockPromptly() {
        for (int i = 0; i < SPINS; i++) {
            if (!lock.isLocked() && lock.tryLock()) {
                return;
            }
            Thread.onSpinWait();
        }
        lock.lock();
    }

    public boolean tryLock() {
        return lock.tryLock();
    }

    /**
     * For a worker that found the lock taken after a tiny task. Such tasks take less time than moving the queue from one
     * core's cache to another's, so joining in would slow everyone. It backs off for as long as the others get through
     * tiny tasks without it.
     *
     * @param done the number of tasks done so far
     */
    public void lockAfterBackOff(LongSupplier done) {
        long before = done.getAsLong();
        for (int backOffs = 0; backOffs < BACK_OFFS; backOffs++) {
            LockSupport.parkNanos(this, BACK_OFF_NANOS);
            long after = done.getAsLong();
            if (after - before < BACK_OFF_NANOS / TINY_TASK_NANOS) {
                break;
            }
            before = after;
        }
        lockPromptly();
    }

    public void unlock() {
        lock.unlock();
    }
}
