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
 * <p>Any thread may {@link #submit} and {@link #close}. The other methods that change it need the dispatch lock.
 *
 * <p>Safety: one compare-and-set accepts a submission, and shutdown sets a bit in the same word. So a submission is either
 * counted before the shutdown, and then must leave before the pool ends, or it is refused.
 *
 * <p>Progress: a submitter queues its submission and then reads the worker to wake; a worker publishes that and then
 * looks at the queue. Both are volatile, so one sees the other, and no wake-up is lost.
 */
final class SubmissionQueue {
    private static final long CLOSED = Long.MIN_VALUE;
    private static final int CHUNK = 1024;

    /** The two counts lie a cache line apart, as producers write one and workers the other. */
    private static final int ACCEPTED = 8;

    private static final int DEPARTED = 24;

    private final AtomicLongArray counts = new AtomicLongArray(DEPARTED + ACCEPTED);
    private final MpscUnboundedAtomicArrayQueue<Submission> queue = new MpscUnboundedAtomicArrayQueue<>(CHUNK);
    private final AtomicReference<@Nullable WorkerSlot> workerToWake = new AtomicReference<>();
    private final int capacity;
    private final LongSupplier clock;
    private final Consumer<Submission> withdrawal;
    private volatile boolean closed;

    SubmissionQueue(int capacity, LongSupplier clock, Consumer<Submission> withdrawal) {
        this.capacity = capacity;
        this.clock = clock;
        this.withdrawal = withdrawal;
    }

    /** Queues a submission and is set for it; false if the pool is full or closed. */
    boolean submit(Submission submission) {
        boolean accepted = enqueue(submission);
        if (accepted) {
            wakeWorker();
        }
        return accepted;
    }

    boolean enqueue(Submission submission) {
        if (submission.work() instanceof SubmissionFuture<?> future) {
            future.queued(() -> withdrawal.accept(submission));
        }
        submission.submitted = clock.getAsLong();
        long accepted;
        do {
            accepted = counts.get(ACCEPTED);
            if (accepted < 0 || (capacity != Integer.MAX_VALUE && accepted - counts.get(DEPARTED) >= capacity)) {
                return false;
            }
        } while (!counts.compareAndSet(ACCEPTED, accepted, accepted + 1));
        return queue.offer(submission);
    }

    /** Says which idle worker a submitter is to signal; null if all are awake. */
    void setWorkerToWake(@Nullable WorkerSlot idle) {
        if (workerToWake.get() != idle) {
            workerToWake.set(idle);
            if (!queue.isEmpty()) {
                wakeWorker();
            }
        }
    }

    void wakeWorker() {
        WorkerSlot slot = workerToWake.get() == null ? null : workerToWake.getAndSet(null);
        if (slot != null) {
            slot.signal();
        }
    }

    void close() {
        counts.getAndUpdate(ACCEPTED, accepted -> accepted | CLOSED);
        closed = true;
    }

    boolean isClosed() {
        return counts.get(ACCEPTED) < 0;
    }

    /** The number of submissions that have ever been accepted. Some may not have reached the queue yet. */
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

    /** Whether it is closed and every submission has left. Until it closes, this reads nothing that producers write. */
    boolean drained() {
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

    /** Null also while the next submission's submitter has yet to put it in its place. */
    @Nullable
    Submission pollReady() {
        return queue.relaxedPoll();
    }

    /** A submission has left, so its place is free. */
    void departed() {
        counts.setRelease(DEPARTED, counts.getPlain(DEPARTED) + 1);
    }
}
