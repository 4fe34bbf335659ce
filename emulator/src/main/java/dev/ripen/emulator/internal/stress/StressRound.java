package dev.ripen.emulator.internal.stress;

import dev.ripen.emulator.internal.audit.Audit;
import dev.ripen.emulator.internal.audit.Violation;
import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.Submission;
import dev.ripen.executor.internal.WorkerPool;
import dev.ripen.executor.internal.worker.WorkerSlot;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.Dispatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * One executor's life under stress, from its start to one of three kinds of shutdown. The thread that makes a round
 * only watches it, so that it is free to report a hang.
 */
final class StressRound {
    private static final long PAUSE_NANOS = 100_000;
    private static final int EVENTS_PER_PAUSE = 20_000;

    /** How a round ends. The last two race with producers that are still submitting. */
    enum Ending {
        AFTER_ALL_TASKS,
        SHUTDOWN,
        SHUTDOWN_NOW
    }

    final StressCounters counters = new StressCounters();
    final Audit audit;

    private final StressPlan plan;
    private final BiPredicate<ExecutorCore, Submission> submitter;
    private final ExecutorCore core;
    private final WorkerPool pool;
    private final List<Thread> producers = new ArrayList<>();
    private final AtomicInteger submitting;
    private volatile boolean hurried;
    private volatile boolean abandoned;
    private long preemptions;

    StressRound(
            StressPlan plan,
            BiPredicate<ExecutorCore, Submission> submitter,
            SplittableRandom random,
            long tasks,
            Ending ending) {
        this.plan = plan;
        this.submitter = submitter;
        audit = new Audit(plan::makePolicy, plan.workers(), plan.capacity());
        SplittableRandom pauses = random.split();
        DispatchListener delayer = (event, task, server, now) -> delayInsideLock(event, pauses);
        core = new ExecutorCore(
                new Dispatcher(plan.makePolicy(), plan.workers(), audit.andThen(delayer)),
                plan.classes().size(),
                plan.capacity(),
                System::nanoTime);
        AtomicInteger workers = new AtomicInteger();
        pool = WorkerPool.start(core, work -> thread(work, "ripen-worker-" + workers.getAndIncrement()));
        submitting = new AtomicInteger(plan.producers());
        for (int i = 0; i < plan.producers(); i++) {
            StressSubmitter producer = new StressSubmitter(this, random.split());
            long share = (tasks + i) / plan.producers();
            producers.add(thread(() -> produce(producer, share, ending), "ripen-producer-" + i));
        }
        producers.forEach(Thread::start);
    }

    /** Whether producers should go on. */
    boolean open() {
        return !hurried && !core.isClosed();
    }

    /** Tells the producers to finish up. */
    void hurry() {
        hurried = true;
    }

    /** Lets go of the round. If it hangs, its threads end as far as they can. */
    void abandon() {
        abandoned = true;
        core.close();
    }

    boolean over() {
        return threads().stream().noneMatch(Thread::isAlive);
    }

    int classes() {
        return plan.classes().size();
    }

    /** Once the round is over: how often a task gave way to another. */
    long preemptions() {
        return preemptions;
    }

    StressTask newTask(int steps, StressTask.InjectedFault fault) {
        return new StressTask(counters, audit.findings(), steps, fault);
    }

    boolean offer(Submission submission) {
        boolean accepted = submitter.test(core, submission);
        (accepted ? counters.submitted : counters.rejected).increment();
        return accepted;
    }

    List<Thread> threads() {
        return Stream.concat(pool.threads().stream(), producers.stream()).toList();
    }

    /** Whether every worker is parked for its signal, and none has been set, although tasks are present. */
    boolean sleepsOnWork() {
        return core.present() > 0
                && core.slots().stream().noneMatch(WorkerSlot::signalled)
                && pool.threads().stream().allMatch(thread -> LockSupport.getBlocker(thread) == pool);
    }

    private void produce(StressSubmitter producer, long share, Ending ending) {
        producer.submit(share);
        int stillSubmitting = submitting.decrementAndGet();
        if (ending == Ending.SHUTDOWN_NOW) {
            pool.shutdownNow()
                    .forEach(work -> (work instanceof StressTask.Stepwise future ? future.task() : (StressTask) work)
                            .handedBack());
        } else if (ending == Ending.SHUTDOWN) {
            core.close();
        } else if (stillSubmitting == 0) {
            while (core.present() > 0 && !abandoned && core.failure() == null) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
            core.close();
        }
    }

    /** Now and then, holds the dispatch lock for a while, as a descheduled thread would. */
    private void delayInsideLock(DispatchListener.Event event, SplittableRandom random) {
        preemptions += event == DispatchListener.Event.PREEMPTED ? 1 : 0;
        if (random.nextInt(EVENTS_PER_PAUSE) == 0) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    private Thread thread(Runnable work, String name) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((where, thrown) -> {
            if (!(thrown instanceof StressTask.InjectedException)) {
                StackTraceElement[] stack = thrown.getStackTrace();
                audit.findings()
                        .add(Violation.Kind.POLICY_FAILED, thrown + (stack.length > 0 ? " at " + stack[0] : ""));
            }
        });
        return thread;
    }
}
