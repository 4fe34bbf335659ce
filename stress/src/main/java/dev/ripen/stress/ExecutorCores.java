package dev.ripen.stress;

import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.PermitCore;
import dev.ripen.executor.internal.PoolLimits;
import dev.ripen.executor.internal.QueueGuard;
import dev.ripen.executor.internal.StepsFuture;
import dev.ripen.executor.internal.Submission;
import dev.ripen.executor.internal.TaskTerms;
import dev.ripen.executor.internal.worker.WorkerSlot;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.dispatch.Outcome;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Desks and submissions for races. The clock stands still, so only the interleaving varies. */
final class ExecutorCores {
    static final int LOW = 0;
    static final int HIGH = 1;

    private static final List<String> CLASSES = List.of("low", "high");
    private static final PolicyFactory PRIORITY = PolicyRegistry.builtIn()
            .resolve(PolicySpec.of("priority").with("level", Map.of("high", 1)).with("preemptive", true));

    private ExecutorCores() {}

    /** A core under preemptive priority. */
    static ExecutorCore of(int workers, int capacity) {
        return of(PoolLimits.of(CLASSES.size(), workers, capacity), () -> 0);
    }

    static ExecutorCore of(PoolLimits limits, LongSupplier clock) {
        return new ExecutorCore(
                () -> PRIORITY.make(CLASSES, limits.workers(), 1).policy(), limits, QueueGuard.Observers.NONE, clock);
    }

    /** A policy under which the low class goes first. */
    static Policy reversed() {
        return PRIORITY.with("level", Map.of("low", 1)).make(CLASSES, 1, 1).policy();
    }

    static long ended(ExecutorCore core, Outcome outcome) {
        return core.counts(LOW, false).ended(outcome);
    }

    static Submission submission(int classIndex) {
        return new Submission(() -> {}, classIndex, null, 1);
    }

    /** Submits a task that can be preempted. */
    static Submission submitStepwise(ExecutorCore core, int classIndex) {
        Submission submission = new Submission(new StepsFuture(() -> true), classIndex, null, 1);
        core.submit(submission);
        return submission;
    }

    /** One visit, as a worker makes it. */
    static @Nullable Submission nextTask(ExecutorCore core, int worker, @Nullable Submission finished) {
        WorkerSlot slot = core.slots().get(worker);
        slot.clear();
        return core.nextTask(slot, finished);
    }

    /** One permit under priority. A permit is the action that gives it back. */
    static PermitCore permits(int capacity) {
        return new PermitCore(
                () -> PRIORITY.make(CLASSES, 1, 1).policy(),
                PoolLimits.of(CLASSES.size(), 1, capacity),
                null,
                () -> 0,
                (nanos, action) -> {});
    }

    static CompletableFuture<Runnable> acquire(PermitCore core, int classIndex) {
        return core.acquireAsync(new TaskTerms(classIndex, null, 1, Double.POSITIVE_INFINITY), release -> release);
    }
}
