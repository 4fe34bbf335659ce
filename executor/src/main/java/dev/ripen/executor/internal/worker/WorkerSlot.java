package dev.ripen.executor.internal.worker;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One worker's place in a {@link WorkerCoordinator}, and the signal that calls it.
 *
 * <p>Any thread may signal; only the worker reads and clears the signal. It is never lost: it stays set until the worker
 * clears it, which it does before it looks at the shared state, and it unparks the worker after it is set.
 */
public final class WorkerSlot {
    final int index;

    // Guarded by the dispatch lock.
    boolean idle;
    boolean called;
    boolean pendingPickup;

    private volatile @Nullable Thread thread;
    private volatile boolean signalled;

    WorkerSlot(int index) {
        this.index = index;
    }

    public int index() {
        return index;
    }

    /** Whether the coordinator has called this worker, which has not yet come. It needs the dispatch lock. */
    public boolean called() {
        return called;
    }

    /** Makes the calling thread this slot's worker. */
    public void take() {
        thread = Thread.currentThread();
    }

    public void signal() {
        if (!signalled) {
            signalled = true;
            LockSupport.unpark(thread);
        }
    }

    public boolean signalled() {
        return signalled;
    }

    public void clear() {
        if (signalled) {
            signalled = false;
        }
    }
}
