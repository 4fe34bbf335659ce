package dev.ripen.emulator.internal;

import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.threads.RealTimeOptions;
import dev.ripen.emulator.internal.threads.ServiceMode;
import dev.ripen.emulator.internal.threads.ThreadedEngine;
import dev.ripen.emulator.internal.threads.WorkerClock;
import dev.ripen.executor.internal.worker.WorkerSlot;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** A clock that jumps to each deadline, and overshoots it by a fixed lag, so that threads run with no real waiting. */
public final class SteppedClock implements WorkerClock {
    private final AtomicLong now = new AtomicLong();
    private final long lag;

    private SteppedClock(long lag) {
        this.lag = lag;
    }

    /** An engine at real speed whose workers are {@code lag} nanoseconds late for everything. */
    public static Engine engine(boolean compensated, long lag) {
        return new ThreadedEngine(
                new RealTimeOptions(ServiceMode.SLEEP, compensated, OptionalDouble.of(1)),
                workers -> new SteppedClock(lag));
    }

    @Override
    public long nanos() {
        return now.get();
    }

    @Override
    public void pass(WorkerSlot slot, long deadline, ServiceMode work, boolean busy) {
        if (deadline == NEVER) {
            while (!slot.signalled()) {
                LockSupport.park();
            }
        } else if (!slot.signalled()) {
            now.updateAndGet(time -> Math.max(time + 1, deadline + lag));
        }
    }
}
