package dev.ripen.emulator.internal.threads;

import dev.ripen.policies.PolicyException;
import dev.ripen.traces.internal.io.InputException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/** The threads of one run. They begin together, once all exist; the first failure stops the rest and is kept. */
final class WorkerThreads {
    private final AtomicInteger alive;
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    /** Starts the threads. The last one to end unparks the caller. */
    WorkerThreads(int count, IntConsumer work, Runnable stopAll) {
        alive = new AtomicInteger(count);
        Thread owner = Thread.currentThread();
        CountDownLatch ready = new CountDownLatch(count);
        for (int i = 0; i < count; i++) {
            int index = i;
            Thread thread = new Thread(
                    () -> {
                        try {
                            ready.countDown();
                            ready.await();
                            work.accept(index);
                        } catch (InterruptedException | RuntimeException | Error e) {
                            failure.compareAndSet(null, e);
                            stopAll.run();
                        } finally {
                            if (alive.decrementAndGet() == 0) {
                                LockSupport.unpark(owner);
                            }
                        }
                    },
                    "ripen-worker-" + i);
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Once this is false, all that the workers did is visible to the caller. */
    boolean anyAlive() {
        return alive.get() > 0;
    }

    /** Throws the first failure, if there was one. */
    void rethrow() {
        Throwable first = failure.get();
        if (first instanceof InputException input) {
            throw input;
        }
        if (first instanceof PolicyException settings) {
            throw settings;
        }
        if (first != null) {
            throw new IllegalStateException("a worker failed: " + first, first);
        }
    }
}
