package dev.ripen.policies.internal.support;

import dev.ripen.policies.Job;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A policy's state by owner. Once it is {@linkplain #bound bounded}, it keeps every owner with a job present and the
 * {@value #MOST_IDLE} who left last. One thread calls at a time.
 */
public final class OwnerTable<T> {
    public static final int MOST_IDLE = 5_000;

    private final ShrinkingMap<String, T> states = new ShrinkingMap<>();
    private final ShrinkingMap<String, Integer> jobsPresent = new ShrinkingMap<>();
    private final Set<String> idle = new LinkedHashSet<>();
    private boolean bounded;

    /** From now on, idle owners are forgotten. It is called before any job arrives. */
    public void bound() {
        bounded = true;
    }

    public @Nullable T get(String owner) {
        return states.get(owner);
    }

    public T computeIfAbsent(String owner, Function<String, T> fresh) {
        T state = states.get(owner);
        if (state == null) {
            state = fresh.apply(owner);
            states.put(owner, state);
        }
        return state;
    }

    /** A job has arrived. */
    public void entered(Job job) {
        String owner = job.owner();
        if (bounded && owner != null) {
            jobsPresent.put(owner, Objects.requireNonNullElse(jobsPresent.get(owner), 0) + 1);
            idle.remove(owner);
        }
    }

    /** A job has left, finished or not. */
    public void left(Job job) {
        String owner = job.owner();
        if (!bounded || owner == null) {
            return;
        }
        int others = Objects.requireNonNull(jobsPresent.remove(owner)) - 1;
        if (others > 0) {
            jobsPresent.put(owner, others);
        } else if (idle.add(owner) && idle.size() > MOST_IDLE) {
            String longestIdle = idle.iterator().next();
            idle.remove(longestIdle);
            states.remove(longestIdle);
        }
    }
}
