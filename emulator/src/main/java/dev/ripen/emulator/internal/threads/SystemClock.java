package dev.ripen.emulator.internal.threads;

import dev.ripen.executor.internal.worker.WorkerSlot;
import java.util.concurrent.locks.LockSupport;

/** The machine's own clock. */
final class SystemClock implements WorkerClock {
    /** The kernel's default timer slack and a wake-up: a sleeper asks to wake this much early. */
    private static final long WAKE_NANOS = 60_000;

    /** An idle spinner keeps its core for a wait this short, to be on time for the next job. */
    private static final long IDLE_SPIN_NANOS = 2_000_000;

    private final long epoch = System.nanoTime();
    private final boolean crowded;
    private final boolean noCoreFree;

    SystemClock(int workers) {
        int cores = Runtime.getRuntime().availableProcessors();
        crowded = workers > cores;
        noCoreFree = workers >= cores;
    }

    @Override
    public long nanos() {
        return System.nanoTime() - epoch;
    }

    @Override
    @SuppressWarnings("ThreadPriorityCheck") // With no core free, each spinner must let other threads in.
    public void pass(WorkerSlot slot, long deadline, ServiceMode work, boolean busy) {
        long began = nanos();
        long margin = work == ServiceMode.SLEEP || crowded ? WAKE_NANOS : IDLE_SPIN_NANOS;
        for (long now = began; now < deadline && !slot.signalled(); now = nanos()) {
            boolean spin = work == ServiceMode.SPIN && (busy || now - began < margin);
            if (!spin && deadline - now > margin) {
                LockSupport.parkNanos(this, deadline - now - margin);
            } else if (noCoreFree) {
                Thread.yield();
            }
        }
    }
}
