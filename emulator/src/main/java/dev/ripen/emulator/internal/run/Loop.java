package dev.ripen.emulator.internal.run;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.function.Consumer;

/** Moves one run through virtual time. One thread calls it. */
public interface Loop {
    /** Plays some instants, and says whether the run goes on. */
    boolean advance();

    /** The number of jobs that have arrived. */
    long offered();

    /** Hands over every job that is still present. The loop is not used again. */
    void drain(Consumer<JobRecord> sink);
}
