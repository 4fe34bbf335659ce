package dev.ripen.emulator.internal.executor;

import dev.ripen.emulator.internal.core.Task;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tickets that a pool holds, in order of arrival. It does not rely on the policy, so nothing is lost even when that
 * fails. It is guarded by the crew's lock.
 */
final class Roster {
    private @Nullable Ticket last;

    void add(Ticket ticket) {
        ticket.listed = true;
        ticket.previous = last;
        if (last != null) {
            last.next = ticket;
        }
        last = ticket;
    }

    void remove(Ticket ticket) {
        if (ticket.previous != null) {
            ticket.previous.next = ticket.next;
        }
        if (ticket.next != null) {
            ticket.next.previous = ticket.previous;
        } else {
            last = ticket.previous;
        }
        ticket.listed = false;
        ticket.previous = null;
        ticket.next = null;
    }

    /** Those that are not running, oldest first. */
    List<Ticket> waiting() {
        List<Ticket> found = new ArrayList<>();
        for (Ticket ticket = last; ticket != null; ticket = ticket.previous) {
            if (ticket.server == Task.NO_SERVER) {
                found.add(ticket);
            }
        }
        Collections.reverse(found);
        return found;
    }
}
