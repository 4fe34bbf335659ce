package dev.ripen.emulator.internal.executor;

import dev.ripen.emulator.internal.core.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tickets that a pool holds, each as a job for the policy, in order of arrival. It does not rely on the policy, so
 * nothing is lost even when that fails. It is guarded by the crew's lock.
 */
final class Roster {
    private static final int MAX_SPARE = 4096;

    /** A ticket as a job. Entries are reused, so that they stay in the workers' caches. */
    static final class Entry extends Task {
        private @Nullable Ticket ticket;
        private boolean stepwise;
        private @Nullable Entry previous;
        private @Nullable Entry next;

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

    private final ArrayDeque<Entry> spare = new ArrayDeque<>();
    private @Nullable Entry last;

    Entry add(Ticket ticket) {
        Entry entry = spare.isEmpty() ? new Entry() : spare.pop();
        entry.ticket = ticket;
        entry.stepwise = ticket.stepwise();
        entry.classIndex = ticket.classIndex;
        entry.owner = ticket.owner;
        entry.service = ticket.estimate;
        entry.previous = last;
        if (last != null) {
            last.next = entry;
        }
        last = entry;
        ticket.entry = entry;
        return entry;
    }

    /** The entry stays readable until the next {@link #add}. */
    void remove(Entry entry) {
        if (entry.previous != null) {
            entry.previous.next = entry.next;
        }
        if (entry.next != null) {
            entry.next.previous = entry.previous;
        } else {
            last = entry.previous;
        }
        Objects.requireNonNull(entry.ticket).entry = null;
        entry.ticket = null;
        entry.previous = null;
        entry.next = null;
        if (spare.size() < MAX_SPARE) {
            spare.push(entry);
        }
    }

    /** The tickets that are not running, oldest first. */
    List<Ticket> waiting() {
        List<Ticket> found = new ArrayList<>();
        for (Entry entry = last; entry != null; entry = entry.previous) {
            if (entry.server == Task.NO_SERVER) {
                found.add(Objects.requireNonNull(entry.ticket));
            }
        }
        Collections.reverse(found);
        return found;
    }
}
