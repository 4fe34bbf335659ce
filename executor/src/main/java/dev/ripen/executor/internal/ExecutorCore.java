package dev.ripen.executor.internal;

import dev.ripen.executor.internal.worker.WorkerCoordinator;
import dev.ripen.executor.internal.worker.WorkerSlot;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.dispatch.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a pool's workers come for their tasks. It has no threads of its own, so tests can step it.
 *
 * <p>Assumptions: any thread may call any method, except that only a slot's own worker calls {@link #nextTask}. It
 * clears its signal first, and calls again when its task is done or it is signalled.
 *
 * <p>Progress: after each call one idle worker is published for submitters to unpark, so no wake-up is lost. The stress
 * module holds each of these claims.
 */
public final class ExecutorCore extends QueueGuard {
    private final WorkerCoordinator coordinator;

    /** By slot. Only the slot's own worker uses its entry. */
    private final double[] lastCall;

    private volatile double nextDecision = Double.POSITIVE_INFINITY;
    private volatile boolean stopped;

    /** {@code policies} makes a fresh instance on each call, and {@code clock} gives nanoseconds. */
    public ExecutorCore(Supplier<Policy> policies, PoolLimits limits, Observers observers, LongSupplier clock) {
        super(policies, limits, observers, clock);
        coordinator = new WorkerCoordinator(queue.scheduler());
        lastCall = new double[limits.workers()];
        submissions.setWorkerToWake(coordinator.firstIdle());
    }

    public List<WorkerSlot> slots() {
        return coordinator.slots();
    }

    /** The first half of a submission without the lock, which wakes nobody. */
    public boolean enqueue(Submission submission) {
        return submissions.enqueue(submission);
    }

    /** The submitters' side. Going there directly keeps them off the cache lines that workers write. */
    SubmissionQueue submissions() {
        return submissions;
    }

    PoolLimits limits() {
        return limits;
    }

    /**
     * A worker hands in the submission that it has finished, if any, and is told what to run. If this throws, the worker
     * calls again with the same arguments.
     *
     * @return the submission to run or to go on with; null to wait for the signal
     */
    public @Nullable Submission nextTask(WorkerSlot slot, @Nullable Submission finished) {
        lockFor(slot, finished != null);
        try {
            enter();
            lastCall[slot.index()] = queue.time();
            if (finished != null) {
                queue.finish(slot.index());
            }
            if (finished == null || coordinator.firstIdle() != null || !queue.pickStands()) {
                queue.catchUp();
            }
            Submission next = stopped
                    ? queue.runningOn(slot.index())
                    : queue.serving(slot.index(), coordinator.serve(slot, queue.time()));
            if (nextDecision != coordinator.nextDecision()) {
                nextDecision = coordinator.nextDecision();
            }
            submissions.setWorkerToWake(coordinator.firstIdle());
            if (next != null) {
                picked();
            }
            return next;
        } catch (Throwable thrown) {
            if (noteDamage(thrown)) {
                repair();
            }
            throw thrown;
        } finally {
            unlockAndTell();
        }
    }

    /** Whether a worker that is between two steps should ask for its next task. It takes no lock. */
    public boolean shouldYield(WorkerSlot slot) {
        double due = nextDecision;
        return slot.signalled()
                || !submissions.isEmpty()
                || (due != Double.POSITIVE_INFINITY && queue.seconds(clock.getAsLong()) >= due);
    }

    /**
     * Closes, and takes out every waiting submission. Returns those that never began. It cancels the rest, and every
     * {@link AsyncTask}.
     */
    public List<Submission> stop() {
        close();
        List<Submission> neverBegun = new ArrayList<>();
        return visit(() -> {
            stopped = true;
            for (TaskRegistry.ExecutorJob entry : queue.all()) {
                if (queue.waits(entry)) {
                    if (entry.begun || entry.submission().work() instanceof AsyncTask) {
                        queue.dismiss(shutDown(entry.submission()));
                    }
                    if (!entry.begun) {
                        neverBegun.add(entry.submission());
                    }
                    queue.remove(entry, Outcome.CANCELLED);
                }
            }
            return neverBegun;
        });
    }

    /** Tells a submission that {@link #stop} returned, and that nobody will take over, that it will not run. */
    void abandon(Submission submission) {
        shutDown(submission).tell(dropped);
    }

    public boolean isStopped() {
        return stopped;
    }

    @Override
    void wakeServers() {
        coordinator.signalAll();
    }

    /** The arrivals may call for a worker or a preemption, which only a worker can bring about. */
    @Override
    void tasksWait() {
        nextDecision = queue.time();
        submissions.wakeWorker();
    }

    @Override
    void rebuilt() {
        coordinator.restart(queue.scheduler(), queue.time());
    }

    private static Dismissal shutDown(Submission submission) {
        return new Dismissal(submission, () -> new CancellationException("the executor was shut down"));
    }

    private void lockFor(WorkerSlot slot, boolean free) {
        if (lock.tryLock()) {
            return;
        }
        if (free && queue.seconds(clock.getAsLong()) - lastCall[slot.index()] < DispatchLock.TINY_TASK_NANOS * 1e-9) {
            lock.lockAfterBackOff(submissions::departures);
        } else {
            lock.lockPromptly();
        }
    }
}
