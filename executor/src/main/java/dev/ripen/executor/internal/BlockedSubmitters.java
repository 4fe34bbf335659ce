package dev.ripen.executor.internal;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * The threads that wait for a place, by class and in order. Any thread may call any method.
 *
 * <p>Progress: a thread joins before it tries again, and a departure wakes the first of each class afterwards. A thread
 * that leaves wakes those behind it in turn, so no free place goes unnoticed.
 */
final class BlockedSubmitters {
    private final List<Queue<Thread>> byClass;
    private final AtomicInteger count = new AtomicInteger();
    private final AtomicLong wakeUps = new AtomicLong();

    BlockedSubmitters(int classes) {
        byClass = Stream.<Queue<Thread>>generate(ConcurrentLinkedQueue::new)
                .limit(classes)
                .toList();
    }

    /** Repeats an attempt until it says that it is over, the time is up or the thread is interrupted. */
    void await(int classIndex, long nanos, BooleanSupplier attempt) {
        StackRoom.requireForDispatch();
        long began = System.nanoTime();
        Thread self = Thread.currentThread();
        count.incrementAndGet();
        try {
            byClass.get(classIndex).add(self);
            long seen = wakeUps.get();
            while (!attempt.getAsBoolean() && !self.isInterrupted() && System.nanoTime() - began < nanos) {
                // The attempt may have parked for the lock, and so used up the permit of a wake-up.
                if (wakeUps.get() == seen) {
                    LockSupport.parkNanos(this, nanos - (System.nanoTime() - began));
                }
                seen = wakeUps.get();
            }
        } finally {
            byClass.get(classIndex).remove(self);
            count.decrementAndGet();
            wake();
        }
    }

    void wake() {
        if (count.get() > 0) {
            wakeUps.incrementAndGet();
            for (int i = 0; i < byClass.size(); i++) {
                LockSupport.unpark(byClass.get(i).peek());
            }
        }
    }
}
