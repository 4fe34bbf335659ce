package dev.ripen.executor.internal;

import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The lock round a {@link TaskQueue}, and its repair after a policy has thrown. A subclass brings the servers.
 *
 * <p>Assumptions: any thread may call any public method. One thread calls {@link #expire}.
 *
 * <p>Safety: each submission has exactly one {@link Outcome}. All but the acceptance of a task with no timeout and no class
 * limits happens under the dispatch lock, and no future or handler is told while that is held.
 */
public abstract class QueueGuard {
    /** A policy that runs out of memory this often in a row, in a heap that has room, is at fault itself. */
    private static final int MOST_FALSE_SHORTAGES = 20;

    /** Replaced under the dispatch lock, and only in the number of servers. */
    volatile PoolLimits limits;

    final TaskQueue queue;
    final DispatchLock lock = new DispatchLock();
    final SubmissionQueue submissions;
    final BiConsumer<Runnable, Throwable> dropped;
    final LongSupplier clock;
    final @Nullable TraceRecorder recorder;
    private final BlockedSubmitters blocked;

    private volatile @Nullable Throwable failure;
    private volatile @Nullable Thread timer;
    private volatile boolean timerCalled;

    // Guarded by the dispatch lock.
    private Supplier<Policy> policies;
    private @Nullable DispatchListener listener;
    boolean damaged;
    private int falseShortages;
    private double timerDue = Double.POSITIVE_INFINITY;

    /**
     * Who hears of what happens to the tasks.
     *
     * @param dropped gets the tasks that will not run and have no future of ours
     */
    public record Observers(
            @Nullable DispatchListener listener,
            @Nullable TraceRecorder recorder,
            BiConsumer<Runnable, Throwable> dropped) {
        public static final Observers NONE = new Observers(null, null, (task, cause) -> {});
    }

    QueueGuard(Supplier<Policy> policies, PoolLimits limits, Observers observers, LongSupplier clock) {
        this.policies = policies;
        this.limits = limits;
        this.clock = clock;
        listener = observers.listener();
        dropped = observers.dropped();
        recorder = observers.recorder();
        submissions = new SubmissionQueue(limits.admitsByClass() ? Integer.MAX_VALUE : limits.capacity(), clock);
        blocked = new BlockedSubmitters(limits.classes());
        queue = new TaskQueue(
                limits,
                limits.dispatcher(policies, listener),
                submissions,
                blocked,
                observers.recorder(),
                clock,
                this::wakeServers);
    }

    /** Every server should look again, as the queue has closed, drained or been damaged. The lock may or may not be held. */
    abstract void wakeServers();

    /** A visit has left tasks that could start. The lock is held. */
    abstract void tasksWait();

    /** The queue has a new scheduler, with the same tasks. The lock is held. */
    abstract void rebuilt();

    /** Accepts a submission and sees that it will be served; false if the pool is full or shut down. */
    public final boolean submit(Submission submission) {
        return submit(submission, 0);
    }

    /** As {@link #submit(Submission)}, but it waits up to so many nanoseconds for a place, or until an interrupt. */
    public final boolean submit(Submission submission, long patience) {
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

    /** Takes a submission out, if it is waiting. */
    public final boolean withdraw(Submission submission) {
        boolean[] waited = {false};
        // A visit is made again if the policy throws, and the task has left by then.
        visit(() -> {
            waited[0] |= submission.entry != null && queue.waits(submission.entry);
            return queue.withdraw(submission);
        });
        return waited[0];
    }

    /**
     * Fails the tasks whose time is up. The calling thread is unparked when it should call again sooner than it was told.
     *
     * @return the nanoseconds until the next timeout
     */
    public final long expire() {
        timer = Thread.currentThread();
        double due = visit(() -> {
            timerCalled = false;
            timerDue = queue.nextTimeout();
            return timerDue;
        });
        for (Dismissal late = queue.timedOut.poll(); late != null; late = queue.timedOut.poll()) {
            late.tell(dropped);
        }
        return (long) Math.ceil((due - queue.seconds(clock.getAsLong())) * 1e9);
    }

    /** Whether what {@link #expire} last said still holds. */
    final boolean timerMayRest() {
        return !timerCalled;
    }

    /** Hands every task to a new policy. If that cannot be made, or throws as it takes them, nothing changes. */
    public final void setPolicy(Supplier<Policy> successors) {
        Optional<Throwable> refusal = visit(() -> {
            try {
                if (failure != null) {
                    throw new IllegalStateException("the queue has stopped, as its policy threw", failure);
                }
                rebuild(successors);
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
    public final void close() {
        StackRoom.requireForDispatch();
        submissions.close();
        wakeServers();
        blocked.wake();
    }

    public final boolean isClosed() {
        return submissions.isClosed();
    }

    /** Whether it is closed, and every submission has left. */
    public final boolean isDrained() {
        return submissions.drained();
    }

    /** The number of submissions that have been accepted and have not left. */
    public final long present() {
        return submissions.present();
    }

    /** The number of submissions that the trace leaves out. */
    public final long unrecorded() {
        return recorder == null ? 0 : recorder.leftOut();
    }

    /** What the policy threw, if it did. */
    public final @Nullable Throwable failure() {
        return failure;
    }

    /** A copy of a class's counts, all of one instant. */
    public final ClassCounts counts(int classIndex, boolean withHistogram) {
        return visit(() -> {
            queue.settleFinished();
            return queue.counts(classIndex).copy(withHistogram);
        });
    }

    /** Does something under the lock for a thread that is no worker. If the policy throws, it is done again without. */
    final <T> T visit(Supplier<T> action) {
        StackRoom.requireForDispatch();
        lock.lockPromptly();
        try {
            while (true) {
                try {
                    enter();
                    queue.catchUp();
                    T result = action.get();
                    if (queue.hasRunnable()) {
                        tasksWait();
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

    /** The first step of every holder of the lock. */
    final void enter() {
        queue.tick();
        if (damaged) {
            repair();
        }
    }

    /** A pick has succeeded, so the policy is not out of memory for good. */
    final void picked() {
        if (falseShortages != 0) {
            falseShortages = 0;
        }
    }

    /** The last step of every holder of the lock. */
    void unlockAndTell() {
        List<Dismissal> dismissed;
        try {
            dismissed = queue.takeDismissed();
            if (timer != null && (queue.nextTimeout() < timerDue || !queue.timedOut.isEmpty())) {
                timerDue = queue.nextTimeout();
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
    final boolean noteDamage(Throwable thrown) {
        damaged = true;
        wakeServers();
        if (failure != null
                || (thrown instanceof OutOfMemoryError
                        && (!Failures.memoryIsAmple() || ++falseShortages < MOST_FALSE_SHORTAGES))) {
            return false;
        }
        failure = thrown;
        return true;
    }

    /** Starts the policy afresh. If it has failed, so do the futures, and the other tasks run in order of arrival. */
    final void repair() {
        Throwable cause = failure;
        if (cause != null) {
            close();
            listener = null;
            policies = () -> PolicyRegistry.builtIn()
                    .resolve(PolicySpec.of("fcfs"))
                    .make(List.of(), limits.workers(), 1)
                    .policy();
        }
        queue.repairRecords();
        rebuild(policies);
        if (cause != null) {
            queue.failFutures(cause);
        }
        damaged = false;
    }

    /** Makes room for more servers. The lock is held. */
    final void grow(int servers) {
        queue.grow(servers);
        limits = limits.withWorkers(servers);
        rebuild(policies);
    }

    private void rebuild(Supplier<Policy> successors) {
        queue.rebuild(limits.dispatcher(successors, listener));
        policies = successors;
        rebuilt();
    }

    private boolean offer(Submission submission, boolean lastTry) {
        return visit(() -> {
            boolean accepted = submission.sequence != 0 || queue.offer(submission);
            if (!accepted && lastTry) {
                queue.reject(submission);
            }
            return accepted;
        });
    }
}
