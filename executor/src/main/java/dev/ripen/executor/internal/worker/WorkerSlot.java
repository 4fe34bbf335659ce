package dev.ripen.executor.internal.worker;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One worker's place in a {@link WorkerCoordinator}, and the bell that calls it.
 *
 * <p>Any thread may ring; only the worker listens and clears. A ring is never lost: it stays set until the worker
 * clears it, which it does before it looks at the shared state, and it unparks the worker after it is set.
 */
public final class WorkerSlot {
    final int index;

    // Guarded by the crew's lock.
    boolean resting;
    boolean summoned;
    boolean coming;

    private volatile @Nullable Thread thread;
    private volatile boolean rung;

    WorkerSlot(int index) {
        this.index = index;
    }

    public int index() {
        return index;
    }

    /** Whether the coordinator has called this worker, which has not yet come. It needs the dispatch lock. */
public boolean summoned() { return summoned; }

/** Makes the calling thread this seat's worker. */
    public void take() {
        thread = Thread.currentThread();
    }

    public void ring() {
        if (!rung) {
            rung = true;
            LockSupport.unpark(thread);
        }
    }

    public boolean rung() {
        return rung;
    }

    public void clear() {
        if (rung) {
            rung = false;
        }
    }
}
