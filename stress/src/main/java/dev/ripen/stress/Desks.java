package dev.ripen.stress;

import dev.ripen.emulator.internal.core.Dispatcher;
import dev.ripen.emulator.internal.executor.Desk;
import dev.ripen.emulator.internal.executor.StepsFuture;
import dev.ripen.emulator.internal.executor.Ticket;
import dev.ripen.emulator.internal.threads.Seat;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.Catalog;
import dev.ripen.policies.internal.Recipe;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Desks and tickets for races. The clock stands still, so only the interleaving varies. */
final class Desks {
    static final int LOW = 0;
    static final int HIGH = 1;

    private static final List<String> CLASSES = List.of("low", "high");
    private static final Recipe PRIORITY = Catalog.builtIn()
            .resolve(PolicySpec.of("priority").with("level", Map.of("high", 1)).with("preemptive", true));

    private Desks() {}

    /** A desk under preemptive priority. */
    static Desk of(int workers, int capacity) {
        return new Desk(
                new Dispatcher(PRIORITY.make(CLASSES, workers, 1).policy(), workers, null),
                CLASSES.size(),
                capacity,
                () -> 0);
    }

    static Ticket ticket(int type) {
        return new Ticket(() -> {}, type, null, 1);
    }

    /** Submits a task that can be preempted. */
    static Ticket submitStepwise(Desk desk, int type) {
        Ticket ticket = new Ticket(new StepsFuture(() -> true), type, null, 1);
        desk.submit(ticket);
        return ticket;
    }

    /** One visit, as a worker makes it. */
    static @Nullable Ticket visit(Desk desk, int worker, @Nullable Ticket finished) {
        Seat seat = desk.seats().get(worker);
        seat.clear();
        return desk.visit(seat, finished);
    }
}
