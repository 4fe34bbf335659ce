package dev.ripen.executor.internal;

import dev.ripen.executor.internal.worker.DispatchLock;
import dev.ripen.executor.internal.worker.WorkerCoordinator;
import dev.ripen.executor.internal.worker.WorkerSlot;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a pool's workers come for their tasks. It has no threads of its own, so tests can step it.
 *
 * <p>Assumptions: any thread may call any method, except that only a slot's own worker calls {@link #nextTask}. It
 * clears its signal first, and calls again when its task is done or it is signalled. One thread calls {@link #expire}.
 *
 * <p>Safety: each submission has exactly one {@link Outcome}. All but the acceptance of a task with no timeout and no
 * class limits happens under the dispatch lock, and no future or handler is told while that is held.
 *
 * <p>Progress: after each call one idle worker is published for submitters to unpark, so no wake-up is lost. The stress
 * module holds each of these claims.
 */
public final class ExecutorCore {
    /** A policy that runs out of memory this often in a row, in a heap that has room, is at fault itself. */
    private static final int MOST_FALSE_SHORTAGES = 20;

    private final PoolLimits limits;
    private final TaskScheduler scheduler;
    private final WorkerCoordinator coordinator;
    private final DispatchLock lock = new DispatchLock();
    private final SubmissionQueue submissions;
    private final BlockedSubmitters blocked;
    private final BiConsumer<Runnable, Throwable> dropped;
    private final LongSupplier clock;

    /** By slot. Only the slot's own worker uses its entry. */
    private final double[] lastCall;

    private volatile double nextDecision = Double.POSITIVE_INFINITY;
    private volatile boolean stopped;
    private volatile @Nullable Throwable failure;
    private volatile @Nullable Thread timer;
    private volatile boolean timerCalled;

    // Guarded by the dispatch lock.
    private Supplier<Policy> policies;
    private @Nullable DispatchListener listener;
    private boolean damaged;
    private int falseShortages;
    private double timerDue = Double.POSITIVE_INFINITY;

    /**
     * Who hears of what a core does.
     *
     * @param dropped gets the tasks that will not run and have no future of ours
     */
    public record Observers(
            @Nullable DispatchListener listener,
            @Nullable TraceRecorder recorder,
            BiConsumer<Runnable, Throwable> dropped) {
        public static final Observers NONE = new Observers(null, null, (task, cause) -> {});
    }

    /** {@code policies} makes a fresh instance on each call, and {@code clock} gives nanoseconds. */
    public ExecutorCore(Supplier<Policy> policies, PoolLimits limits, Observers observers, LongSupplier clock) {
        this.policies = policies;
        this.limits = limits;
        this.clock = clock;
        listener = observers.listener();
        dropped = observers.dropped();
        submissions = new SubmissionQueue(limits.admitsByClass() ? Integer.MAX_VALUE : limits.capacity(), clock);
        blocked = new BlockedSubmitters(limits.classes());
        scheduler = new TaskScheduler(
                limits, limits.dispatcher(policies, listener), submissions, blocked, observers.recorder(), clock);
        coordinator = scheduler.coordinator;
        lastCall = new double[limits.workers()];
        submissions.setWorkerToWake(coordinator.firstIdle());
    }

    public List<WorkerSlot> slots() {
        return coordinator.slots();
    }

    /** Accepts a submission and sees that a worker will come for it; false if the pool is full or shut down. */
    public boolean submit(Submission submission) {
        return submit(submission, 0);
    }

    /** As {@link #submit(Submission)}, but it waits up to so many nanoseconds for a place, or until an interrupt. */
    public boolean submit(Submission submission, long patience) {
        if (submission.future != null) {
            submission.future.queued(this, submission);
        }
        if (!limits.admitsByClass() && !submission.terms.timesOut() && submissions.enqueue(submission)) {
            submissions.wakeWorker();
            return true;
        }
        if (patience > 0) {
            blocked.await(submission.classIndex(), patience, () -> offer(submission, false) || isClosed());
        }
        return submission.sequence != 0 || offer(submission, true);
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
            scheduler.tick();
            lastCall[slot.index()] = scheduler.time();
            if (damaged) {
                repair();
            }
            if (finished != null) {
                scheduler.finish(slot);
            }
            if (finished == null || !scheduler.pickStands()) {
                scheduler.catchUp();
            }
            Submission next = stopped ? scheduler.runningOn(slot) : scheduler.serve(slot);
            if (nextDecision != coordinator.nextDecision()) {
                nextDecision = coordinator.nextDecision();
            }
            submissions.setWorkerToWake(coordinator.firstIdle());
            if (falseShortages != 0 && next != null) {
                falseShortages = 0;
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
                || (due != Double.POSITIVE_INFINITY && scheduler.seconds(clock.getAsLong()) >= due);
    }

    /** Takes a submission out, if it is waiting. */
    public boolean withdraw(Submission submission) {
        boolean[] waited = {false};
        visit(() -> {
            TaskRegistry.ExecutorJob entry = submission.entry;
            if (entry != null && scheduler.waits(entry)) {
                waited[0] = true;
                if (submission.future != null && submission.future != submission.work()) {
                    scheduler.dismiss(new Dismissal(submission, CancellationException::new));
                }
                scheduler.remove(entry, Outcome.CANCELLED);
            }
            return true;
        });
        return waited[0];
    }

    /**
     * Fails the tasks whose time is up. The calling thread is unparked when it should call again sooner than it was told.
     *
     * @return the nanoseconds until the next timeout
     */
    public long expire() {
        timer = Thread.currentThread();
        double due = visit(() -> {
            timerCalled = false;
            timerDue = scheduler.nextTimeout();
            return timerDue;
        });
        for (Dismissal late = scheduler.timedOut.poll(); late != null; late = scheduler.timedOut.poll()) {
            late.tell(dropped);
        }
        return (long) Math.ceil((due - scheduler.seconds(clock.getAsLong())) * 1e9);
    }

    /** Whether what {@link #expire} last said still holds. */
    boolean timerMayRest() {
        return !timerCalled;
    }

    /** Hands every task to a new policy. If that cannot be made, or throws as it takes them, nothing changes. */
    public void setPolicy(Supplier<Policy> successors) {
        Optional<Throwable> refusal = visit(() -> {
            try {
                if (failure != null) {
                    throw new IllegalStateException("the executor has stopped, as its policy threw", failure);
                }
                scheduler.rebuild(limits.dispatcher(successors, listener));
                policies = successors;
                return Optional.empty();
            } catch (Throwable thrown) {
                return Optional.of(thrown);
            }
        });
        if (refusal.orElse(null) instanceof Error error) {
            throw error;
        }
        if (refusal.isPresent()) {
            throw refusal.get() instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(refusal.get());
        }
    }

    /** Accepts no more submissions. */
    public void close() {
        StackRoom.requireForDispatch();
        submissions.close();
        coordinator.signalAll();
        blocked.wake();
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
            for (TaskRegistry.ExecutorJob entry : scheduler.all()) {
                if (scheduler.waits(entry)) {
                    if (entry.begun || entry.submission().work() instanceof AsyncTask) {
                        scheduler.dismiss(shutDown(entry.submission()));
                    }
                    if (!entry.begun) {
                        neverBegun.add(entry.submission());
                    }
                    scheduler.remove(entry, Outcome.CANCELLED);
                }
            }
            return neverBegun;
        });
    }

    /** Tells a submission that {@link #stop} returned, and that nobody will take over, that it will not run. */
    void abandon(Submission submission) {
        shutDown(submission).tell(dropped);
    }

    public boolean isClosed() {
        return submissions.isClosed();
    }

    public boolean isStopped() {
        return stopped;
    }

    /** Whether the workers may exit. */
    public boolean isDrained() {
        return submissions.drained();
    }

    /** The number of submissions that have been accepted and have not left. */
    public long present() {
        return submissions.present();
    }

    /** What the policy threw, if it did. */
    public @Nullable Throwable failure() {
        return failure;
    }

    /** A copy of a class's counts, all of one instant. */
    public ClassCounts counts(int classIndex, boolean withHistogram) {
        return visit(() -> {
            scheduler.settleFinished();
            return scheduler.counts(classIndex).copy(withHistogram);
        });
    }

    private static Dismissal shutDown(Submission submission) {
        return new Dismissal(submission, () -> new CancellationException("the executor was shut down"));
    }

    private boolean offer(Submission submission, boolean lastTry) {
        return visit(() -> {
            boolean accepted = submission.sequence != 0 || scheduler.offer(submission);
            if (!accepted && lastTry) {
                scheduler.reject(submission);
            }
            return accepted;
        });
    }

    /** Does something under the lock for a thread that is no worker. If the policy throws, it is done again without. */
    private <T> T visit(Supplier<T> action) {
        StackRoom.requireForDispatch();
        lock.lockPromptly();
        try {
            while (true) {
                try {
                    scheduler.tick();
                    if (damaged) {
                        repair();
                    }
                    scheduler.catchUp();
                    T result = action.get();
                    if (scheduler.hasRunnable()) {
                        // The arrivals may call for a worker or a preemption, which only a worker can bring about.
                        nextDecision = scheduler.time();
                        submissions.wakeWorker();
                    }
                    return result;
                } catch (Throwable thrown) {
                    if (!noteDamage(thrown)) {
                        throw thrown;
                    }
                }
            }
        } finally {
            unlockAndTell();
        }
    }

    private void unlockAndTell() {
        List<Dismissal> dismissed;
        try {
            dismissed = scheduler.takeDismissed();
            if (timer != null && (scheduler.nextTimeout() < timerDue || !scheduler.timedOut.isEmpty())) {
                timerDue = scheduler.nextTimeout();
                timerCalled = true;
                LockSupport.unpark(timer);
            }
        } finally {
            lock.unlock();
        }
        for (int i = 0; i < dismissed.size(); i++) {
            dismissed.get(i).tell(dropped);
        }
    }

    /** Something was thrown under the lock. Says whether that has just ended the policy, as all but a full heap does. */
    private boolean noteDamage(Throwable thrown) {
        damaged = true;
        coordinator.signalAll();
        if (failure != null
                || (thrown instanceof OutOfMemoryError
                        && (!Failures.memoryIsAmple() || ++falseShortages < MOST_FALSE_SHORTAGES))) {
            return false;
        }
        failure = thrown;
        return true;
    }

    /** Starts the policy afresh. If it has failed, so do the futures, and the other tasks run in order of arrival. */
    private void repair() {
        Throwable cause = failure;
        if (cause != null) {
            close();
            listener = null;
            policies = () -> PolicyRegistry.builtIn()
                    .resolve(PolicySpec.of("fcfs"))
                    .make(List.of(), limits.workers(), 1)
                    .policy();
        }
        scheduler.repairRecords();
        scheduler.rebuild(limits.dispatcher(policies, listener));
        if (cause != null) {
            scheduler.failFutures(cause);
        }
        damaged = false;
    }

    private void lockFor(WorkerSlot slot, boolean free) {
        if (lock.tryLock()) {
            return;
        }
        if (free
                && scheduler.seconds(clock.getAsLong()) - lastCall[slot.index()]
                        < DispatchLock.TINY_TASK_NANOS * 1e-9) {
            lock.lockAfterBackOff(submissions::departures);
        } else {
            lock.lockPromptly();
        }
    }
}
