package dev.ripen.executor.internal;

import dev.ripen.executor.internal.worker.WorkerSlot;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The threads that serve an {@link ExecutorCore}: its workers, and if they are needed a timer and a writer of the trace.
 * The pool has terminated once all of them are done. Any thread may call any method.
 */
public final class WorkerPool {
    /** A worker looks this often for its signal before it parks, which costs the next submitter a system call. */
    private static final int SPINS_BEFORE_PARKING = 100;

    private static final int MANY_TASKS = 1000;

    private final ExecutorCore core;
    private final AtomicReference<@Nullable Runnable> afterManyTasks = new AtomicReference<>();
    private final @Nullable TraceRecorder recorder;
    private final List<Thread> threads;
    private final AtomicInteger working;
    private final AtomicBoolean failureReported = new AtomicBoolean();
    private final CountDownLatch terminated = new CountDownLatch(1);
    private volatile @Nullable Thread timer;
    private volatile @Nullable Thread writer;

    private WorkerPool(ExecutorCore core, ThreadFactory factory, @Nullable TraceRecorder recorder) {
        this.core = core;
        this.recorder = recorder;
        working = new AtomicInteger(core.slots().size());
        threads = core.slots().stream()
                .map(slot -> Objects.requireNonNull(
                        factory.newThread(() -> work(slot)), "the thread factory gave no thread"))
                .toList();
    }

    /** Starts a worker for each of the core's slots. */
    public static WorkerPool start(ExecutorCore core, ThreadFactory factory, @Nullable TraceRecorder recorder) {
        return start(core, factory, recorder, () -> {});
    }
    /** The same, with an action that one worker runs once, when many tasks have left. */
    public static WorkerPool start(
            ExecutorCore core, ThreadFactory factory, @Nullable TraceRecorder recorder, Runnable afterManyTasks) {
        Failures.prepare();
        try {
            WorkerPool pool = new WorkerPool(core, factory, recorder);
            pool.afterManyTasks.set(afterManyTasks);
            if (recorder != null) {
                pool.writer = pool.startHelper(recorder::writeUntilEnd, "recorder");
            }
            pool.threads.forEach(Thread::start);
            return pool;
        } catch (RuntimeException | Error e) {
            core.close();
            if (recorder != null) {
                recorder.end();
            }
            throw e;
        }
    }

    public ExecutorCore core() {
        return core;
    }

    public List<Thread> threads() {
        return threads;
    }

    /** Starts the thread that times tasks out, unless it runs. This must come before any task with a timeout. */
    public void startTimer() {
        if (timer == null) {
            synchronized (this) {
                if (timer == null) {
                    timer = startHelper(this::keepTime, "timer");
                }
            }
        }
    }

    /** Stops the core and interrupts the workers. Returns the tasks that never began. */
    public List<Runnable> shutdownNow() {
        return stop().stream().map(Submission::work).collect(Collectors.toCollection(ArrayList::new));
    }

    /** As {@link #shutdownNow}, for a caller that cannot take the tasks: they are cancelled, or go to the handler. */
    public void abandonTasks() {
        stop().forEach(core::abandon);
    }

    /** Whether the pool cannot terminate before this thread has ended. */
    public boolean owns(Thread thread) {
        return thread.equals(timer) || thread.equals(writer) || threads.contains(thread);
    }

    public boolean isTerminated() {
        return terminated.getCount() == 0;
    }

    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return terminated.await(timeout, unit);
    }

    private List<Submission> stop() {
        List<Submission> neverBegun = core.stop();
        threads.forEach(Thread::interrupt);
        return neverBegun;
    }

    private Thread startHelper(Runnable work, String role) {
        Thread first = threads.get(0);
        Thread thread = new Thread(work, "ripen-" + role + " of " + first.getName());
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler(first.getUncaughtExceptionHandler());
        thread.start();
        return thread;
    }

    private void keepTime() {
        while (true) {
            try {
                boolean last = working.get() == 0;
                long nanos = core.expire();
                if (last) {
                    return;
                }
                Thread.interrupted();
                // Taking the lock, or a handler, may have used up the permit that was to end this park.
                if (core.timerMayRest() && working.get() > 0) {
                    LockSupport.parkNanos(this, nanos);
                }
            } catch (OutOfMemoryError e) {
                Failures.awaitMemory();
            }
        }
    }

    private void work(WorkerSlot slot) {
        try {
            slot.take();
            Submission finished = null;
            boolean early = true;
            while (true) {
                slot.clear();
                Submission submission = nextTask(slot, finished);
                if (early && core.submissions().departures() >= MANY_TASKS) {
                    early = false;
                    manyTasksLeft();
                }
                if (submission == null && core.isDrained()) {
                    return;
                }
                finished = submission != null && run(submission, slot) ? submission : null;
                if (submission == null) {
                    awaitSignal(slot);
                }
            }
        } finally {
            reportFailure();
            if (working.decrementAndGet() == 0) {
                terminate();
            }
        }
    }

    private @Nullable Submission nextTask(WorkerSlot slot, @Nullable Submission finished) {
        while (true) {
            try {
                return core.nextTask(slot, finished);
            } catch (Throwable thrown) {
                // The policy has failed, or the heap is full. The core mends itself on the next call.
                reportFailure();
                Thread.interrupted();
                Failures.awaitMemory();
            }
        }
    }

    private void manyTasksLeft() {
        try {
            Runnable action = afterManyTasks.getAndSet(null);
            if (action != null) {
                action.run();
            }
        } catch (Throwable thrown) {
            Failures.report(thrown);
        }
    }

    private void reportFailure() {
        Throwable failure = core.failure();
        if (failure != null && !failureReported.getAndSet(true)) {
            Failures.report(failure);
        }
    }

    private void terminate() {
        try {
            join(timer);
            if (recorder != null) {
                recorder.end();
            }
            join(writer);
        } finally {
            terminated.countDown();
        }
    }

    @SuppressWarnings("ThreadJoinLoop") // each try must unpark the helper first
    private static void join(@Nullable Thread helper) {
        while (helper != null && helper.isAlive()) {
            LockSupport.unpark(helper);
            try {
                helper.join();
            } catch (InterruptedException e) {
                // That was shutdownNow, for a task. This worker has none, and is about to end.
            }
        }
    }

    /** Runs a task until it is done, or until it should yield between two steps. Says whether it is done. */
    private boolean run(Submission submission, WorkerSlot slot) {
        // An interrupt that was meant for the last task must not reach this one, but that of shutdownNow must.
        Thread.interrupted();
        if (core.isStopped()) {
            Thread.currentThread().interrupt();
        }
        try {
            while (submission.runOnce()) {
                if (core.isStopped()) {
                    core.abandon(submission);
                } else if (core.shouldYield(slot)) {
                    return false;
                }
            }
        } catch (Throwable thrown) {
            Failures.report(thrown);
        }
        return true;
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
