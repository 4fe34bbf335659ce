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
    /** A worker looks this often for its bell before it parks, which costs the next submitter a system call. */
    private static final int SPINS_BEFORE_PARKING = 100;

    private final ExecutorCore desk;
    private final SubmissionQueue intake;
    private final List<Thread> threads;
    private final CountDownLatch alive;

    private WorkerPool(ExecutorCore desk, ThreadFactory factory) {
        this.desk = desk;
        intake = desk.intake();
        alive = new CountDownLatch(desk.seats().size());
        threads = desk.seats().stream()
                .map(seat -> Objects.requireNonNull(
                        factory.newThread(() -> work(seat)), "the thread factory gave no thread"))
                .toList();
    }

    /** Starts a worker for each of the desk's seats. */
    public static WorkerPool start(ExecutorCore desk, ThreadFactory factory) {
        WorkerPool pool = new WorkerPool(desk, factory);
        try {
            pool.threads.forEach(Thread::start);
        } catch (RuntimeException | Error e) {
            desk.close();
            throw e;
        }
        return pool;
    }

    public ExecutorCore desk() {
        return desk;
    }

    public List<Thread> threads() {
        return threads;
    }

    /** Accepts a ticket, or throws {@link RejectedExecutionException}. */
    public void submit(Submission ticket) {
        if (!intake.submit(ticket)) {
            throw new RejectedExecutionException(
                    desk.isClosed() ? "the executor has been shut down" : "the executor is full", desk.failure());
        }
    }

    /** Stops the desk and interrupts the workers. Returns the tasks that never began. */
    public List<Runnable> shutdownNow() {
        List<Runnable> neverBegun = desk.stop();
        threads.forEach(Thread::interrupt);
        return neverBegun;
    }

    public boolean isTerminated() {
        return alive.getCount() == 0;
    }

    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return alive.await(timeout, unit);
    }

    private void work(WorkerSlot seat) {
        try {
            seat.take();
            Submission finished = null;
            while (true) {
                seat.clear();
                Submission ticket = desk.visit(seat, finished);
                if (ticket == null && desk.isSpent()) {
                    return;
                }
                finished = ticket != null && run(ticket, seat) ? ticket : null;
                if (ticket == null) {
                    awaitBell(seat);
                }
            }
        } finally {
            alive.countDown();
        }
    }

    /** Runs a task until it is done, or until it should visit the desk between two steps. Says whether it is done. */
    private boolean run(Submission ticket, WorkerSlot seat) {
        // An interrupt that was meant for the last task must not reach this one, but that of shutdownNow must.
        Thread.interrupted();
        if (desk.isStopped()) {
            Thread.currentThread().interrupt();
        }
        if (!(ticket.work() instanceof StepsFuture steps)) {
            runWhole(ticket.work());
            return true;
        }
        while (steps.step()) {
            if (desk.isStopped()) {
                steps.cancel(false);
            } else if (desk.wantsVisit(seat)) {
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

    private void awaitBell(WorkerSlot seat) {
        for (int spins = 0; !seat.rung(); spins++) {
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
