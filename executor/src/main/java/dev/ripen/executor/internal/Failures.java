package dev.ripen.executor.internal;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** What the pool's threads do about a throwable that has no caller to go to. */
final class Failures {
    private static final long NAP_NANOS = 10_000_000;
    private static final int AMPLE_BYTES = 1 << 20;

    /** Keeps the trial allocation from being optimised away. */
    @SuppressWarnings("UnusedVariable")
    private static volatile byte @Nullable [] trial;

    private Failures() {}

    /** Links what must work when the heap is full, since linking needs memory itself. */
    static void prepare() {
        LockSupport.unpark(null);
        Thread.currentThread().getUncaughtExceptionHandler();
        new SubmissionFuture<>(() -> 0).run();
        new SubmissionFuture<>(() -> 0).fail(new CancellationException());
        new AsyncTask<>(() -> 0).run();
        StackRoom.requireForSignal();
    }

    /** Tells this thread's handler. As when a thread dies, what the handler itself throws is ignored. */
    static void report(Throwable thrown) {
        try {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), thrown);
        } catch (Throwable ignored) {
            // There is nobody left to tell.
        }
    }

    /** Pauses, so that whoever filled the heap may let go. */
    static void awaitMemory() {
        LockSupport.parkNanos(NAP_NANOS);
    }

    /** Whether the heap has room now. */
    static boolean memoryIsAmple() {
        try {
            trial = new byte[AMPLE_BYTES];
            trial = null;
            return true;
        } catch (OutOfMemoryError e) {
            return false;
        }
    }
}
