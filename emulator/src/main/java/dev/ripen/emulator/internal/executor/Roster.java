package dev.ripen.emulator.internal.executor;

import dev.ripen.emulator.internal.core.Task;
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
final class Roster {
    private static final int MAX_SPARE = 4096;

    /** A ticket as a job. Entries are reused, so that they stay in the workers' caches. */
    static final class Entry extends Task {
        private @Nullable Ticket ticket;
        private boolean stepwise;

        /** Null once it has left the roster. */
        @Nullable
        Ticket ticket() {
            return ticket;
        }

        @Override
        public boolean preemptible() {
            return stepwise;
        }
    }

    private List<Entry> entries = new ArrayList<>();
    private ArrayDeque<Entry> spare = new ArrayDeque<>();

    Entry add(Ticket ticket) {
        Entry entry = spare.poll();
        if (entry == null) {
            entry = new Entry();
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
    void remove(Entry entry) {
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
    List<Ticket> waiting() {
        return entries.stream()
                .filter(entry -> entry.ticket != null && entry.server == Task.NO_SERVER)
                .sorted(Comparator.comparingLong(Task::id))
                .map(entry -> Objects.requireNonNull(entry.ticket))
                .toList();
    }
}
