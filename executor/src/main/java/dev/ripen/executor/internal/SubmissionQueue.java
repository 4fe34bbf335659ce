package dev.ripen.executor.internal;

import dev.ripen.executor.internal.worker.WorkerSlot;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jctools.queues.atomic.MpscUnboundedAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * The lock-free way into a pool: a count that enforces capacity and shutdown, and a queue behind it.
 *
 * <p>Any thread may {@link #submit} and {@link #close}. The other methods that change it need the crew's lock.
 *
 * <p>Safety: one compare-and-set accepts a ticket, and shutdown sets a bit in the same word. So a ticket is either
 * counted before the shutdown, and then must leave before the pool ends, or it is refused.
 *
 * <p>Progress: a submitter queues its ticket and then looks for the doorman; a worker names the doorman and then looks at
 * the queue. Both are volatile, so one sees the other, and no wake-up is lost.
 */
final class SubmissionQueue {
    private static final long CLOSED = Long.MIN_VALUE;
    private static final int CHUNK = 1024;

    /** The two counts lie a cache line apart, as producers write one and workers the other. */
    private static final int ACCEPTED = 8;

    private static final int DEPARTED = 24;

    private final AtomicLongArray counts = new AtomicLongArray(DEPARTED + ACCEPTED);
    private final MpscUnboundedAtomicArrayQueue<Submission> queue = new MpscUnboundedAtomicArrayQueue<>(CHUNK);
    private final AtomicReference<@Nullable WorkerSlot> doorman = new AtomicReference<>();
    private final int capacity;
    private final LongSupplier clock;
    private final Consumer<Submission> withdrawal;
    private volatile boolean closed;

    SubmissionQueue(int capacity, LongSupplier clock, Consumer<Submission> withdrawal) {
        this.capacity = capacity;
        this.clock = clock;
        this.withdrawal = withdrawal;
    }

    /** Queues a ticket and rings for it; false if the pool is full or closed. */
    boolean submit(Submission ticket) {
        boolean accepted = enqueue(ticket);
        if (accepted) {
            ringDoorman();
        }
        return accepted;
    }

    boolean enqueue(Submission ticket) {
        if (ticket.work() instanceof SubmissionFuture<?> future) {
            future.queued(() -> withdrawal.accept(ticket));
        }
        ticket.submitted = clock.getAsLong();
        long accepted;
        do {
            accepted = counts.get(ACCEPTED);
            if (accepted < 0 || (capacity != Integer.MAX_VALUE && accepted - counts.get(DEPARTED) >= capacity)) {
                return false;
            }
        } while (!counts.compareAndSet(ACCEPTED, accepted, accepted + 1));
        return queue.offer(ticket);
    }

    /** Says which resting worker a submitter is to ring; null if all are awake. */
    void nameDoorman(@Nullable WorkerSlot resting) {
        if (doorman.get() != resting) {
            doorman.set(resting);
            if (!queue.isEmpty()) {
                ringDoorman();
            }
        }
    }

    void ringDoorman() {
        WorkerSlot seat = doorman.get() == null ? null : doorman.getAndSet(null);
        if (seat != null) {
            seat.ring();
        }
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

    /** The number that have left. */
    long departures() {
        return counts.get(DEPARTED);
    }

    /** The number that have been accepted and have not left. */
    long present() {
        long departed = departures();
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
    Submission poll() {
        return queue.poll();
    }

    /** Null also while the next ticket's submitter has yet to put it in its place. */
    @Nullable
    Submission pollReady() {
        return queue.relaxedPoll();
    }

    /** A ticket has left, so its place is free. */
    void departed() {
        counts.setRelease(DEPARTED, counts.getPlain(DEPARTED) + 1);
    }
}
