package dev.ripen.stress;

import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.StepsFuture;
import dev.ripen.executor.internal.Submission;
import dev.ripen.executor.internal.worker.WorkerSlot;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.PolicyFactory;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Desks and tickets for races. The clock stands still, so only the interleaving varies. */
final class ExecutorCores {
    static final int LOW = 0;
    static final int HIGH = 1;

    private static final List<String> CLASSES = List.of("low", "high");
    private static final PolicyFactory PRIORITY = PolicyRegistry.builtIn()
            .resolve(PolicySpec.of("priority").with("level", Map.of("high", 1)).with("preemptive", true));

    private ExecutorCores() {}

    /** A desk under preemptive priority. */
    static ExecutorCore of(int workers, int capacity) {
        return new ExecutorCore(
                new Dispatcher(PRIORITY.make(CLASSES, workers, 1).policy(), workers, null),
                CLASSES.size(),
                capacity,
                () -> 0);
    }

    static Submission ticket(int type) {
        return new Submission(() -> {}, type, null, 1);
    }

    /** Submits a task that can be preempted. */
    static Submission submitStepwise(ExecutorCore desk, int type) {
        Submission ticket = new Submission(new StepsFuture(() -> true), type, null, 1);
        desk.submit(ticket);
        return ticket;
    }

    /** One visit, as a worker makes it. */
    static @Nullable Submission visit(ExecutorCore desk, int worker, @Nullable Submission finished) {
        WorkerSlot seat = desk.seats().get(worker);
        seat.clear();
        return desk.visit(seat, finished);
    }
}
