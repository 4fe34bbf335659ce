package dev.ripen.emulator.internal.executor;

import java.util.concurrent.atomic.AtomicLongArray;
import org.jctools.queues.atomic.MpscUnboundedAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * The lock-free way into a pool: a count that enforces capacity and shutdown, and a queue behind it.
 *
 * <p>Any thread may {@link #offer} and {@link #close}. The other methods that change it need the crew's lock.
 *
 * <p>Safety: one compare-and-set accepts a ticket, and shutdown sets a bit in the same word. So a ticket is either
 * counted before the shutdown, and then must leave before the pool ends, or it is refused.
 */
final class Intake {
    private static final long CLOSED = Long.MIN_VALUE;
    private static final int CHUNK = 256;

    /** The two counts lie a cache line apart, as producers write one and workers the other. */
    private static final int ACCEPTED = 8;

    private static final int DEPARTED = 24;

    private final AtomicLongArray counts = new AtomicLongArray(DEPARTED + ACCEPTED);
    private final MpscUnboundedAtomicArrayQueue<Ticket> queue = new MpscUnboundedAtomicArrayQueue<>(CHUNK);
    private final int capacity;
    private volatile boolean closed;

    Intake(int capacity) {
        this.capacity = capacity;
    }

    /** False if the pool is full or closed. */
    boolean offer(Ticket ticket) {
        long accepted;
        do {
            accepted = counts.get(ACCEPTED);
            if (accepted < 0 || (capacity != Integer.MAX_VALUE && accepted - counts.get(DEPARTED) >= capacity)) {
                return false;
            }
        } while (!counts.compareAndSet(ACCEPTED, accepted, accepted + 1));
        return queue.offer(ticket);
    }

    void close() {
        counts.getAndUpdate(ACCEPTED, accepted -> accepted | CLOSED);
        closed = true;
    }

    boolean isClosed() {
        return counts.get(ACCEPTED) < 0;
    }

    /** The number of tickets that have ever been accepted. Some may not have reached the queue yet. */
    long accepted() {
        return counts.get(ACCEPTED) & ~CLOSED;
    }

    /** The number that have been accepted and have not left. */
    long present() {
        long departed = counts.get(DEPARTED);
        return accepted() - departed;
    }

    /** Whether it is closed and every ticket has left. Until it closes, this reads nothing that producers write. */
    boolean spent() {
        return closed && present() == 0;
    }

    boolean isEmpty() {
        return queue.isEmpty();
    }

    int size() {
        return queue.size();
    }

    @Nullable
    Ticket poll() {
        return queue.poll();
    }

    /** A ticket has left, so its place is free. */
    void departed() {
        counts.setRelease(DEPARTED, counts.getPlain(DEPARTED) + 1);
    }
}
