package dev.ripen.emulator.internal.threads;

import dev.ripen.executor.internal.worker.WorkerSlot;

/** Real time, and ways to let it pass. Any thread may call it. Tests put a stepped clock in its place. */
public interface WorkerClock {
    /** The deadline that never comes. */
    long NEVER = Long.MAX_VALUE;

    /** Nanoseconds since some fixed moment; never negative and never decreasing. */
    long nanos();

    /** Works or idles on a slot until the deadline, or until its signal is set. It may return early. */
    void pass(WorkerSlot slot, long deadline, ServiceMode work, boolean busy);
}
