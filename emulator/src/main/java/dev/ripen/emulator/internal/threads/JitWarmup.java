package dev.ripen.emulator.internal.threads;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Gets the workers' code compiled before a run; otherwise the compiler's work would be measured as waiting. */
final class JitWarmup {
    /** One run that is thrown away. */
    interface Iteration {
        /** Plays with mean jobs of so many real seconds, for at most so many nanoseconds. */
        void play(double job, long nanos);
    }

    /** In turn: jobs so short that the workers fall behind, and long enough that they wait. Each has paths of its own. */
    private static final double[] JOBS = {3e-6, 15e-6};

    private static final long ROUND_NANOS = 100_000_000;
    private static final int FEWEST_ROUNDS = 4;
    private static final int MOST_ROUNDS = 8;
    private static final int MOST_PAUSES = 16;
    private static final Duration PAUSE = Duration.ofMillis(30);

    private JitWarmup() {}

    /**
     * Plays rounds until one leaves the compiler nothing to do. There are several in any case, as a run's first steps
     * take paths of their own.
     */
    static void hold(Iteration round) {
        for (int played = 1; played <= MOST_ROUNDS; played++) {
            round.play(JOBS[played % JOBS.length], ROUND_NANOS);
            boolean compiling = awaitQuiet();
            if (!compiling && played >= FEWEST_ROUNDS) {
                return;
            }
        }
    }

    /** Pauses until the process uses next to no processor time, and says whether it was busy at first. */
    private static boolean awaitQuiet() {
        for (int pauses = 1; pauses < MOST_PAUSES; pauses++) {
            Duration before = processorTime();
            LockSupport.parkNanos(PAUSE.toNanos());
            if (processorTime().minus(before).compareTo(PAUSE.dividedBy(2)) < 0) {
                return pauses > 1;
            }
        }
        return true;
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }
}
