package dev.ripen.emulator.internal.stress;

import dev.ripen.emulator.internal.audit.Audit;
import dev.ripen.emulator.internal.audit.Violation;
import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.WorkerPool;
import dev.ripen.executor.internal.Submission;
import dev.ripen.executor.internal.worker.WorkerSlot;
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

    final StressCounters ledger = new StressCounters();
    final Audit audit;

    private final StressPlan plan;
    private final BiPredicate<ExecutorCore, Submission> submission;
    private final ExecutorCore desk;
    private final WorkerPool pool;
    private final List<Thread> producers = new ArrayList<>();
    private final AtomicInteger submitting;
    private volatile boolean hurried;
    private volatile boolean abandoned;
    private long preemptions;

    StressRound(StressPlan plan, BiPredicate<ExecutorCore, Submission> submission, SplittableRandom random, long tasks, Ending ending) {
        this.plan = plan;
        this.submission = submission;
        audit = new Audit(plan::makePolicy, plan.workers(), plan.capacity());
        SplittableRandom pauses = random.split();
        DispatchListener meddler = (event, task, server, now) -> meddle(event, pauses);
        desk = new ExecutorCore(
                new Dispatcher(plan.makePolicy(), plan.workers(), audit.andThen(meddler)),
                plan.classes().size(),
                plan.capacity(),
                System::nanoTime);
        AtomicInteger workers = new AtomicInteger();
        pool = WorkerPool.start(desk, work -> thread(work, "ripen-worker-" + workers.getAndIncrement()));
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
        return !hurried && !desk.isClosed();
    }

    /** Tells the producers to finish up. */
    void hurry() {
        hurried = true;
    }

    /** Lets go of the round. If it hangs, its threads end as far as they can. */
    void abandon() {
        abandoned = true;
        desk.close();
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

    StressTask newChore(int steps, StressTask.InjectedFault mischief) {
        return new StressTask(ledger, audit.findings(), steps, mischief);
    }

    boolean offer(Submission ticket) {
        boolean accepted = submission.test(desk, ticket);
        (accepted ? ledger.submitted : ledger.rejected).increment();
        return accepted;
    }

    List<Thread> threads() {
        return Stream.concat(pool.threads().stream(), producers.stream()).toList();
    }

    /** Whether every worker is parked for its bell, and none has been rung, although tasks are present. */
    boolean sleepsOnWork() {
        return desk.present() > 0
                && desk.seats().stream().noneMatch(WorkerSlot::rung)
                && pool.threads().stream().allMatch(thread -> LockSupport.getBlocker(thread) == pool);
    }

    private void produce(StressSubmitter producer, long share, Ending ending) {
        producer.submit(share);
        int stillSubmitting = submitting.decrementAndGet();
        if (ending == Ending.SHUTDOWN_NOW) {
            pool.shutdownNow()
                    .forEach(work ->
                            (work instanceof StressTask.Stepwise future ? future.chore() : (StressTask) work).handedBack());
        } else if (ending == Ending.SHUTDOWN) {
            desk.close();
        } else if (stillSubmitting == 0) {
            while (desk.present() > 0 && !abandoned && desk.failure() == null) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
            desk.close();
        }
    }

    /** Now and then, holds the crew's lock for a while, as a descheduled thread would. */
    private void meddle(DispatchListener.Event event, SplittableRandom random) {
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
