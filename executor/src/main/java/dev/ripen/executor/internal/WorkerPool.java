package dev.ripen.executor.internal;

import dev.ripen.executor.internal.worker.WorkerSlot;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The threads that serve a {@link ExecutorCore}. Any thread may call any method. */
public final class WorkerPool {
    /** A worker looks this often for its signal before it parks, which costs the next submitter a system call. */
    private static final int SPINS_BEFORE_PARKING = 100;

    private final ExecutorCore core;
    private final SubmissionQueue submissions;
    private final List<Thread> threads;
    private final CountDownLatch alive;

    private WorkerPool(ExecutorCore core, ThreadFactory factory) {
        this.core = core;
        submissions = core.submissions();
        alive = new CountDownLatch(core.slots().size());
        threads = core.slots().stream()
                .map(slot -> Objects.requireNonNull(
                        factory.newThread(() -> work(slot)), "the thread factory gave no thread"))
                .toList();
    }

    /** Starts a worker for each of the core's slots. */
    public static WorkerPool start(ExecutorCore core, ThreadFactory factory) {
        WorkerPool pool = new WorkerPool(core, factory);
        try {
            pool.threads.forEach(Thread::start);
        } catch (RuntimeException | Error e) {
            core.close();
            throw e;
        }
        return pool;
    }

    public ExecutorCore core() {
        return core;
    }

    public List<Thread> threads() {
        return threads;
    }

    /** Accepts a submission, or throws {@link RejectedExecutionException}. */
    public void submit(Submission submission) {
        if (!submissions.submit(submission)) {
            throw new RejectedExecutionException(
                    core.isClosed() ? "the executor has been shut down" : "the executor is full", core.failure());
        }
    }

    /** Stops the core and interrupts the workers. Returns the tasks that never began. */
    public List<Runnable> shutdownNow() {
        List<Runnable> neverBegun = core.stop();
        threads.forEach(Thread::interrupt);
        return neverBegun;
    }

    public boolean isTerminated() {
        return alive.getCount() == 0;
    }

    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return alive.await(timeout, unit);
    }

    private void work(WorkerSlot slot) {
        try {
            slot.take();
            Submission finished = null;
            while (true) {
                slot.clear();
                Submission submission = core.nextTask(slot, finished);
                if (submission == null && core.isDrained()) {
                    return;
                }
                finished = submission != null && run(submission, slot) ? submission : null;
                if (submission == null) {
                    awaitSignal(slot);
                }
            }
        } finally {
            alive.countDown();
        }
    }

    /** Runs a task until it is done, or until it should yield between two steps. Says whether it is done. */
    private boolean run(Submission submission, WorkerSlot slot) {
        // An interrupt that was meant for the last task must not reach this one, but that of shutdownNow must.
        Thread.interrupted();
        if (core.isStopped()) {
            Thread.currentThread().interrupt();
        }
        if (!(submission.work() instanceof StepsFuture steps)) {
            runWhole(submission.work());
            return true;
        }
        while (steps.step()) {
            if (core.isStopped()) {
                steps.cancel(false);
            } else if (core.shouldYield(slot)) {
                return false;
            }
        }
        return true;
    }

    private static void runWhole(Runnable work) {
        try {
            work.run();
        } catch (Throwable thrown) {
            report(thrown);
        }
    }

    /** As when a thread dies, what the handler itself throws is ignored. */
    private static void report(Throwable thrown) {
        try {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), thrown);
        } catch (RuntimeException | Error ignored) {
            // There is nobody left to tell.
        }
    }

    private void awaitSignal(WorkerSlot slot) {
        for (int spins = 0; !slot.signalled(); spins++) {
            if (spins < SPINS_BEFORE_PARKING) {
                Thread.onSpinWait();
            } else {
                // An interrupt would make parking return at once, and an idle worker has no task to pass it to.
                Thread.interrupted();
                LockSupport.park(this);
            }
        }
    }
}
