package dev.ripen.executor.internal;

import dev.ripen.executor.internal.worker.WorkerSlot;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The lock-free way into a pool: a chain of submissions, each of which points to the one before.
 *
 * <p>Any thread may {@link #enqueue}, {@link #wakeWorker} and {@link #close}. The other methods that change it need the
 * dispatch lock.
 *
 * <p>Safety: one compare-and-set on the newest link counts a submission against the capacity, orders it against
 * shutdown and queues it. So a submitter that stalls or throws at any point leaves nothing half done.
 *
 * <p>Progress: a submitter queues its submission and then reads the worker to wake; a worker publishes that and then
 * looks at the queue. Both are volatile, so one sees the other, and no wake-up is lost.
 */
final class SubmissionQueue {

    // The terms of links that are no tasks. One ends the chain for good, and one stands in for a task that has left.
    private static final TaskTerms CLOSED = new TaskTerms(-1, null, 0, 0);
    private static final TaskTerms EMPTY = new TaskTerms(-2, null, 0, 0);

    /** What submitters write and what workers write lie in the middle of arrays, on cache lines of their own. */
    private static final int NEWEST = 16;

    private static final int DEPARTED = 8;
    private static final int TAKEN = 9;

    private final AtomicReferenceArray<Submission> chain = new AtomicReferenceArray<>(2 * NEWEST);
    private final AtomicLongArray counts = new AtomicLongArray(DEPARTED + TAKEN);
    private final int capacity;
    private final LongSupplier clock;
    private volatile @Nullable WorkerSlot workerToWake;
    private volatile boolean closed;

    SubmissionQueue(int capacity, LongSupplier clock) {
        this.capacity = capacity;
        this.clock = clock;
        chain.set(NEWEST, new Submission(() -> {}, EMPTY));
    }

    /** Queues a submission and wakes nobody; false if the pool is full or closed. */
    boolean enqueue(Submission submission) {
        return enqueue(submission, clock.getAsLong());
    }
    /** The same for a caller that has just read the clock. */
    boolean enqueue(Submission submission, long nanos) {
        submission.submitted = nanos;
        Submission newest;
        do {
            newest = chain.get(NEWEST);
            if (ends(newest) || (capacity != Integer.MAX_VALUE && newest.sequence - departures() >= capacity)) {
                submission.sequence = 0;
                submission.link = null;
                return false;
            }
            submission.sequence = newest.sequence + 1;
            submission.link = newest;
        } while (!chain.compareAndSet(NEWEST, newest, submission));
        return true;
    }

    /** Says which idle worker a submitter is to signal; null if all are awake. */
    void setWorkerToWake(@Nullable WorkerSlot idle) {
        if (workerToWake != idle) {
            workerToWake = idle;
            if (!isEmpty()) {
                wakeWorker();
            }
        }
    }

    void wakeWorker() {
        WorkerSlot slot = workerToWake;
        if (slot != null && !slot.signalled()) {
            StackRoom.requireForSignal();
            slot.signal();
        }
    }

    void close() {
        Submission end = new Submission(() -> {}, CLOSED);
        Submission newest;
        do {
            newest = chain.get(NEWEST);
            end.sequence = newest.sequence;
            end.link = newest;
        } while (!ends(newest) && !chain.compareAndSet(NEWEST, newest, end));
        closed = true;
    }

    boolean isClosed() {
        return ends(chain.get(NEWEST));
    }

    /** The number of submissions that have left. */
    long departures() {
        return counts.get(DEPARTED);
    }

    /** The number that have been accepted and have not left. */
    long present() {
        long departed = departures();
        return chain.get(NEWEST).sequence - departed;
    }

    /** Whether it is closed and every submission has left. Until it closes, this reads nothing that producers write. */
    boolean drained() {
        return closed && present() == 0;
    }

    boolean isEmpty() {
        return chain.get(NEWEST).sequence == counts.get(TAKEN);
    }

    /** Takes all that is queued, and returns the oldest, from which each link now leads to the next; or null. */
    @Nullable
    Submission takeAll() {
        Submission newest = chain.get(NEWEST);
        long count = newest.sequence - counts.getPlain(TAKEN);
        if (count == 0) {
            return null;
        }
        counts.setRelease(TAKEN, newest.sequence);
        Submission later = null;
        for (Submission next = ends(newest) ? newest.link : newest; count > 0 && next != null; count--) {
            Submission earlier = next.link;
            next.link = later;
            later = next;
            next = earlier;
        }
        return later;
    }

    /** Lets go of the last submission if it has been taken, so that an idle pool keeps no task alive. */
    void forgetTaken() {
        Submission newest = chain.get(NEWEST);
        if (newest.classIndex() >= 0 && newest.sequence == counts.getPlain(TAKEN)) {
            Submission empty = new Submission(() -> {}, EMPTY);
            empty.sequence = newest.sequence;
            chain.compareAndSet(NEWEST, newest, empty);
        }
    }

    /** A submission has left, so its place is free. */
    void departed() {
        counts.setRelease(DEPARTED, counts.getPlain(DEPARTED) + 1);
    }

    @SuppressWarnings("ReferenceEquality") // the marker is known by its identity
    private static boolean ends(Submission link) {
        return link.terms == CLOSED;
    }
}
