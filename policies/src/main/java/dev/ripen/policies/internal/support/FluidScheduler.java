package dev.ripen.policies.internal.support;

import dev.ripen.policies.Job;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Divides the servers among jobs continuously. No job gets more than one server, and each starts as it arrives. */
public interface FluidScheduler {
    void add(Job job, double now);

    /** Takes an unfinished job out. */
    void remove(Job job, double now);

    /** When a job next finishes or the shares next change, if nothing arrives; infinity when empty. */
    double nextEvent();

    /** Moves on to {@code now}, at most {@link #nextEvent()}, and takes out a job that has finished, if there is one. */
    @Nullable
    Job pollFinished(double now);

    /** Takes out every job. */
    void drain(Consumer<Job> sink);
}
