package dev.ripen.emulator.internal.threads;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The one lock of a {@link Crew}, with a way of taking it for each need. It is reentrant and not fair, and any thread may
 * use it. Every way ends, after a bounded number of tries, in an ordinary blocking wait.
 */
public final class CrewLock {
    private static final int SPINS = 64;
    private static final int NAPS = 4;
    private static final long NAP_NANOS = 20_000;

    private final ReentrantLock lock = new ReentrantLock();

    /** How often {@link #lockWhenCalm} has taken it. Written under the lock; a stale reading only misjudges a nap. */
    private final AtomicInteger turns = new AtomicInteger();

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

    /**
     * For the most throughput. If others keep taking the lock within a microsecond or two, their tasks are shorter than
     * it takes to move the queue from one core's cache to another's, and joining in would slow everyone. So this naps.
     */
    public void lockWhenCalm() {
        for (int tries = 0; !lock.tryLock(); tries++) {
            if (tries == NAPS) {
                lock.lock();
                break;
            }
            int before = turns.getOpaque();
            for (int i = 0; i < SPINS; i++) {
                Thread.onSpinWait();
            }
            if (turns.getOpaque() - before > 1) {
                LockSupport.parkNanos(this, NAP_NANOS);
            }
        }
        turns.setOpaque(turns.getPlain() + 1);
    }

    public void unlock() {
        lock.unlock();
    }
}
