package dev.ripen.executor.internal;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The tickets that a pool holds, each as a job for the policy. It does not rely on the policy, so nothing is lost even
 * when that fails. It is guarded by the crew's lock.
 */
final class TaskRegistry {
    private static final int MAX_SPARE = 4096;

    /** A ticket as a job. Entries are reused, so that they stay in the workers' caches. */
    static final class ExecutorJob extends JobRecord {
        private @Nullable Submission ticket;
        private boolean stepwise;

        /** Null once it has left the roster. */
        @Nullable
        Submission ticket() {
            return ticket;
        }

        @Override
        public boolean preemptible() {
            return stepwise;
        }
    }

    private List<ExecutorJob> entries = new ArrayList<>();
    private ArrayDeque<ExecutorJob> spare = new ArrayDeque<>();

    ExecutorJob add(Submission ticket) {
        ExecutorJob entry = spare.poll();
        if (entry == null) {
            entry = new ExecutorJob();
            entries.add(entry);
        }
        entry.ticket = ticket;
        entry.stepwise = ticket.stepwise();
        entry.classIndex = ticket.classIndex;
        entry.owner = ticket.owner;
        entry.service = ticket.estimate;
        ticket.entry = entry;
        return entry;
    }

    /** The entry stays readable until the next {@link #add}. Once a backlog has mostly cleared, its memory is let go. */
    void remove(ExecutorJob entry) {
        Objects.requireNonNull(entry.ticket).entry = null;
        entry.ticket = null;
        spare.push(entry);
        if (spare.size() > MAX_SPARE + entries.size() / 2) {
            entries = entries.stream()
                    .filter(kept -> kept.ticket != null)
                    .collect(Collectors.toCollection(ArrayList::new));
            spare = new ArrayDeque<>();
        }
    }

    /** The tickets that are not running, oldest first. */
    List<Submission> waiting() {
        return entries.stream()
                .filter(entry -> entry.ticket != null && entry.server == JobRecord.NO_SERVER)
                .sorted(Comparator.comparingLong(JobRecord::id))
                .map(entry -> Objects.requireNonNull(entry.ticket))
                .toList();
    }
}
