package dev.ripen.emulator.internal.stress;

import dev.ripen.emulator.internal.audit.Audit;
import dev.ripen.emulator.internal.audit.Violation;
import dev.ripen.executor.internal.ClassCounts;
import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.PoolLimits;
import dev.ripen.executor.internal.QueueGuard;
import dev.ripen.executor.internal.Submission;
import dev.ripen.executor.internal.WorkerPool;
import dev.ripen.executor.internal.worker.WorkerSlot;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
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

    /** Whether the round has limits, timeouts, push-out, submitters that block, and changes of policy. */
    final boolean controlled;

    private final PoolLimits limits;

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
            Ending ending,
            boolean controlled) {
        this.plan = plan;
        this.controlled = controlled;
        limits = controlled
                ? randomLimits(plan, random)
                : PoolLimits.of(plan.classes().size(), plan.workers(), plan.capacity());
        this.submitter = submitter;
        audit = new Audit(plan::makePolicy, plan.workers(), plan.capacity());
        SplittableRandom pauses = random.split();
        DispatchListener delayer = (event, task, server, now) -> delayInsideLock(event, pauses);
        core = new ExecutorCore(
                plan::makePolicy,
                limits,
                new QueueGuard.Observers(
                        audit.andThen(delayer), null, (task, cause) -> ((StressTask) task).dropped(cause)),
                System::nanoTime);
        AtomicInteger workers = new AtomicInteger();
        pool = WorkerPool.start(core, work -> thread(work, "ripen-worker-" + workers.getAndIncrement()), null);
        if (controlled) {
            pool.startTimer();
        }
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

    /** Hands the tasks to a fresh instance of the policy, and checks the class limits. */
    void changePolicy() {
        if (core.failure() == null) {
            core.setPolicy(plan::makePolicy);
        }
        limits.limits().forEach((classIndex, limit) -> {
            ClassCounts counts = core.counts(classIndex, false);
            if (counts.waiting() + counts.running() > limit) {
                audit.findings()
                        .add(Violation.Kind.OVER_CAPACITY, "a class has more tasks present than its limit of " + limit);
            }
        });
    }

    /** Once the round is over: each task must have one outcome in the executor's counts, which the tasks bear out. */
    void checkCounts() {
        List<ClassCounts> counts = IntStream.range(0, classes())
                .mapToObj(index -> core.counts(index, false))
                .toList();
        ToLongFunction<Outcome> ended = outcome ->
                counts.stream().mapToLong(mine -> mine.ended(outcome)).sum();
        long all = Arrays.stream(Outcome.values()).mapToLong(ended).sum();
        // A cancellation may reach a future before the news of its timeout or displacement does.
        boolean agree = all == counters.submitted.sum() + counters.rejected.sum()
                && counts.stream().allMatch(mine -> mine.waiting() == 0 && mine.running() == 0)
                && ended.applyAsLong(Outcome.REJECTED) == counters.rejected.sum()
                && ended.applyAsLong(Outcome.TIMED_OUT) >= counters.timedOut.sum()
                && ended.applyAsLong(Outcome.DISPLACED) >= counters.displaced.sum()
                && ended.applyAsLong(Outcome.COMPLETED) <= counters.ran.sum();
        if (!agree && audit.findings().count() == 0) {
            audit.findings().add(Violation.Kind.LOST, "the executor's counts of outcomes disagree with the tasks' own");
        }
    }

    boolean offer(Submission submission, boolean blocking) {
        boolean accepted = blocking ? core.submit(submission, PAUSE_NANOS) : submitter.test(core, submission);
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

    private static PoolLimits randomLimits(StressPlan plan, SplittableRandom random) {
        int classes = plan.classes().size();
        return new PoolLimits(
                classes,
                plan.workers(),
                plan.capacity(),
                random.nextBoolean() ? Map.of(random.nextInt(classes), 1 + random.nextInt(plan.capacity())) : Map.of(),
                random.nextBoolean() ? Map.of(random.nextInt(classes), 1 + random.nextInt(plan.workers())) : Map.of(),
                random.nextInt(4) > 0 ? Set.of(random.nextInt(classes)) : Set.of());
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
