package dev.ripen.executor.internal;

import dev.ripen.executor.internal.worker.DispatchLock;
import dev.ripen.executor.internal.worker.WorkerCoordinator;
import dev.ripen.executor.internal.worker.WorkerSlot;
import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.LongSupplier;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * Where a pool's workers come for their tasks. It has no threads of its own, so tests can step it.
 *
 * <p>Assumptions: any thread may call any method, except that only a slot's own worker calls {@link #nextTask}. It clears
 * its signal first, and calls again when its task is done or it is signalled.
 *
 * <p>Safety: each accepted submission leaves exactly once, by finishing, by withdrawal or by {@link #stop}. Everything but
 * {@link #submit} happens under the dispatch lock.
 *
 * <p>Progress: after each call one idle worker is published for submitters to unpark, so no wake-up is lost. The stress
 * module holds each of these claims.
 */
public final class ExecutorCore {
    private static final double NANOS = 1e9;

    private final Dispatcher dispatcher;
    private final WorkerCoordinator coordinator;
    private final DispatchLock lock = new DispatchLock();
    private final SubmissionQueue submissions;
    private final LongSupplier clock;
    private final long zero;

    /** By slot. Only the slot's own worker uses its entry. */
    private final double[] lastCall;

    private volatile double nextDecision = Double.POSITIVE_INFINITY;
    private volatile boolean stopped;
    private volatile @Nullable Throwable failure;

    // Guarded by the dispatch lock.
    private final TaskRegistry registry = new TaskRegistry();
    private final WaitHistograms waits;
    private long admitted;
    private double lastArrival;
    private double now;

    /** A core for the dispatcher's servers. {@code clock} gives nanoseconds. */
    public ExecutorCore(Dispatcher dispatcher, int classes, int capacity, LongSupplier clock) {
        this.dispatcher = dispatcher;
        this.clock = clock;
        coordinator = new WorkerCoordinator(dispatcher);
        submissions = new SubmissionQueue(capacity, clock, this::withdraw);
        waits = new WaitHistograms(classes);
        lastCall = new double[coordinator.slots().size()];
        zero = clock.getAsLong();
        submissions.setWorkerToWake(coordinator.firstIdle());
    }

    public List<WorkerSlot> slots() {
        return coordinator.slots();
    }

    /** Accepts a submission and sees that a worker will come for it; false if the pool is full or shut down. */
    public boolean submit(Submission submission) {
        return submissions.submit(submission);
    }

    /** The first half of {@link #submit}, which wakes nobody. */
    public boolean enqueue(Submission submission) {
        return submissions.enqueue(submission);
    }

    /** The submitters' side. Going there directly keeps them off the cache lines that workers write. */
    SubmissionQueue submissions() {
        return submissions;
    }

    /**
     * A worker hands in the submission that it has finished, if any, and is told what to run.
     *
     * @return the submission to run or to go on with; null to wait for the signal
     */
    public @Nullable Submission nextTask(WorkerSlot slot, @Nullable Submission finished) {
        lockFor(slot, finished != null);
        try {
            tick();
            lastCall[slot.index()] = now;
            if (finished != null) {
                finish(entryOf(finished));
            }
            admitReady();
            if (stopped) {
                return finished == null ? unfinished(slot) : null;
            }
            TaskRegistry.ExecutorJob next = (TaskRegistry.ExecutorJob) coordinator.serve(slot, now);
            if (next != null && !next.preemptible()) {
                waits.record(next);
            }
            if (nextDecision != coordinator.nextDecision()) {
                nextDecision = coordinator.nextDecision();
            }
            submissions.setWorkerToWake(coordinator.firstIdle());
            return next == null ? null : next.submission();
        } catch (RuntimeException | Error e) {
            fail(e);
            Submission mine = unfinished(slot);
            if (mine != null) {

                abort(mine, e);
            }
            throw e;
        } finally {
            lock.unlock();
        }
    }

    /** Whether a worker that is between two steps should ask for its next task. It takes no lock. */
    public boolean shouldYield(WorkerSlot slot) {
        double due = nextDecision;
        return slot.signalled()
                || !submissions.isEmpty()
                || (due != Double.POSITIVE_INFINITY && seconds(clock.getAsLong()) >= due);
    }

    /** Takes a submission out, if it is waiting. */
    public boolean withdraw(Submission submission) {
        lock.lock();
        try {

            admitAll();
            TaskRegistry.ExecutorJob entry = submission.entry;
            boolean waiting = false;
            if (!stopped && entry != null && entry.server == JobRecord.NO_SERVER) {
                waiting = true;
                dispatcher.remove(entry, now);
                depart(entry);
            }
            if (dispatcher.waiting() > 0) {
                // The arrivals may call for a worker or a preemption, which only a worker can bring about.
                nextDecision = now;
                submissions.wakeWorker();
            }
            return waiting;
        } catch (RuntimeException | Error e) {
            fail(e);
            throw e;
        } finally {
            lock.unlock();
        }
    }

    /** Accepts no more submissions. */
    public void close() {
        submissions.close();
        coordinator.signalAll();
    }

    /** Closes, and takes out every waiting submission. Returns the work of those that never began, and cancels the rest. */
    public List<Runnable> stop() {
        lock.lock();
        try {
            close();
            List<Runnable> neverBegun = new ArrayList<>();
            for (Submission submission : gatherWaiting()) {
                TaskRegistry.ExecutorJob entry = entryOf(submission);
                dispatcher.remove(entry, now);
                depart(entry);
                if (!Double.isNaN(entry.start) && submission.work() instanceof Future<?> future) {
                    future.cancel(false);
                } else {
                    neverBegun.add(submission.work());
                }
            }
            return neverBegun;
        } catch (RuntimeException | Error e) {
            fail(e);
            throw e;
        } finally {
            lock.unlock();
        }
    }

    public boolean isClosed() {
        return submissions.isClosed();
    }

    public boolean isStopped() {
        return stopped;
    }

    /** Whether the workers may exit. */
    public boolean isDrained() {
        return submissions.drained() || failure != null;
    }

    /** The number of submissions that have been accepted and have not left. */
    public long present() {
        return submissions.present();
    }

    /** What the policy threw, if it did. */
    public @Nullable Throwable failure() {
        return failure;
    }

    /** A copy of a class's waits, in nanoseconds. */
    public Histogram waits(int classIndex) {
        lock.lock();
        try {
            return waits.of(classIndex).copy();
        } finally {
            lock.unlock();
        }
    }

    private void lockFor(WorkerSlot slot, boolean free) {
        if (lock.tryLock()) {
            return;
        }
        if (free && seconds(clock.getAsLong()) - lastCall[slot.index()] < DispatchLock.TINY_TASK_NANOS / NANOS) {
            lock.lockAfterBackOff(submissions::departures);
        } else {
            lock.lockPromptly();
        }
    }

    private void tick() {
        now = Math.max(now, seconds(clock.getAsLong()));
    }

    /** Admits what had been queued by now. It does not wait for a submitter that was descheduled half-way. */
    private void admitReady() {
        for (Submission submission = submissions.pollReady();
                submission != null;
                submission = submissions.pollReady()) {
            admit(submission);
            if (seconds(submission.submitted) > now) {
                return;
            }
        }
    }

    /** Admits everything that has a place in the queue, and waits for it if need be. */
    private void admitAll() {
        int arrivals = submissions.size();
        tick();
        for (int i = 0; i < arrivals; i++) {
            admit(Objects.requireNonNull(submissions.poll()));
        }
    }

    private void admit(Submission submission) {
        // Two submitters may queue in another order than they read the clock in.
        lastArrival = Math.min(now, Math.max(lastArrival, seconds(submission.submitted)));
        TaskRegistry.ExecutorJob entry = registry.add(submission);
        entry.arrive(admitted++, lastArrival);
        if (failure == null) {
            dispatcher.add(entry, now);
        }
    }

    private void finish(TaskRegistry.ExecutorJob entry) {
        depart(entry);
        if (entry.preemptible()) {
            waits.record(entry);
        }
        if (failure == null) {
            dispatcher.finish(entry, now);
        }
    }

    private void depart(TaskRegistry.ExecutorJob entry) {
        registry.remove(entry);
        submissions.departed();
        if (submissions.drained()) {
            coordinator.signalAll();
        }
    }

    /** Stops all picks, and returns every accepted submission that is not running. */
    private List<Submission> gatherWaiting() {
        stopped = true;
        while (admitted < submissions.accepted()) {
            // A submitter that was accepted before the close is about to queue its submission, and needs no lock for
            // that.
            admitAll();
        }
        return registry.waiting();
    }

    private void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
            close();
            gatherWaiting().forEach(submission -> abort(submission, cause));
        }
    }

    private void abort(Submission submission, Throwable cause) {
        depart(entryOf(submission));
        if (submission.work() instanceof SubmissionFuture<?> future) {
            future.fail(cause);
        } else if (submission.work() instanceof Future<?> future) {
            future.cancel(false);
        }
    }

    private @Nullable Submission unfinished(WorkerSlot slot) {
        return dispatcher.runningOn(slot.index()) instanceof TaskRegistry.ExecutorJob entry ? entry.submission() : null;
    }

    private static TaskRegistry.ExecutorJob entryOf(Submission submission) {
        return Objects.requireNonNull(submission.entry, "the ticket is not on the roster");
    }

    private double seconds(long nanos) {
        return (double) (nanos - zero) * (1 / NANOS);
    }
}
