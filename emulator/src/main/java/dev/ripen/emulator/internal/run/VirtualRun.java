package dev.ripen.emulator.internal.run;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.OptionalDouble;

/** Drives every run in virtual time, whatever its system. */
public final class VirtualRun {
    private VirtualRun() {}

    /** Plays a loop to its end, or until the thread is interrupted, and accounts for the jobs that are left. */
    public static RunOutput drive(Loop loop, DepartureSink sink, OptionalDouble quantum) {
        long began = System.nanoTime();
        boolean partial = false;
        while (!partial && loop.advance()) {
            partial = Thread.currentThread().isInterrupted();
        }
        loop.drain(job -> sink.leave(job, JobRecord.Status.UNFINISHED));
        return sink.close(loop.offered(), began, quantum, partial, null);
    }
}
