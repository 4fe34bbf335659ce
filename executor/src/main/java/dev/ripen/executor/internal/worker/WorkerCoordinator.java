package dev.ripen.executor.internal.worker;

import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The dispatch core: workers that share one {@link Dispatcher}. The threaded engine and the executor both stand on it.
 *
 * <p>Assumptions:
 *
 * <ol>
 *   <li>Every method but {@link #ringAll} and those that give seats is called with the host's {@link DispatchLock} held.
 *   <li>A worker calls {@link #serve} only for its own seat, and does so soon after its bell rings.
 * </ol>
 *
 * <p>Safety: only a seat's own worker starts or stops a job on it, so a job is never on two workers, and preemption is
 * cooperative. A worker that finds work for another seat summons that seat's worker instead.
 *
 * <p>Progress: when {@code serve} returns, either no job waits or no worker rests that has not been summoned, up to
 * the number of waiting jobs.
 */
public final class WorkerCoordinator {

    private final Dispatcher dispatcher;
    private final WorkerSlot[] seats;

    /** The most recently idle worker is called first, as its cache is the warmest. */
    private final ArrayDeque<WorkerSlot> resting = new ArrayDeque<>();

    private int summoned;

    /** Those of the summoned who will take a waiting job. The others are to give theirs up. */
    private int coming;

    private double nextDecision = Double.POSITIVE_INFINITY;

    public WorkerCoordinator(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
        seats = new WorkerSlot[dispatcher.freeServers()];
        Arrays.setAll(seats, WorkerSlot::new);
        for (int i = seats.length - 1; i >= 0; i--) {
            rest(seats[i]);
        }
    }

    public WorkerSlot seat(int index) {
        return seats[index];
    }

    public List<WorkerSlot> seats() {
        return List.of(seats);
    }

    /** The resting worker that would be called first. */
    public @Nullable WorkerSlot firstResting() {
        return resting.peek();
    }

    /**
     * Brings a seat up to date: fills it if it is free, and swaps its job if that is the victim.
     *
     * @return the job that the seat's worker is to run, or null if it is to rest
     */
    public @Nullable JobRecord serve(WorkerSlot seat, double now) {
        if (seat.summoned) {
            seat.summoned = false;
            summoned--;
        }
        if (seat.coming) {
            seat.coming = false;
            coming--;
        }
        JobRecord task = dispatcher.runningOn(seat.index);
        if (task == null && dispatcher.waiting() > 0) {
            if (seat.resting) {
                seat.resting = false;
                resting.remove(seat);
            }
            task = dispatcher.start(seat.index, now);
        }
        JobRecord victim = dispatcher.victim(now);
        while (victim != null && victim == task) {
            dispatcher.preempt(victim, now);
            task = dispatcher.start(seat.index, now);
            victim = dispatcher.victim(now);
        }
        if (task == null) {
            rest(seat);
        }
        if (victim != null) {
            summon(seats[victim.server]);
        }
        summonResting(now);
        dispatcher.decided(seat.index, now);
        nextDecision = victim == null ? dispatcher.nextDecision(now) : Double.POSITIVE_INFINITY;
        return task;
    }

    /** Notes that a free seat's worker is going to wait for its bell. */
    public void rest(WorkerSlot seat) {
        if (!seat.resting) {
            seat.resting = true;
            resting.push(seat);
        }
    }

    /** Whether some worker has been summoned and has not come yet. */
    public boolean awaitsSomeone() {
        return summoned > 0;
    }

    /** When the policy next wants a worker to call {@link #serve}. */
    public double nextDecision() {
        return nextDecision;
    }

    /** Rings every bell. Any thread may call it, with or without the lock. */
    public void ringAll() {
        for (WorkerSlot seat : seats) {
            seat.ring();
        }
    }

    private void summonResting(double now) {
        while (dispatcher.waiting() > coming && !resting.isEmpty()) {
            WorkerSlot seat = resting.pop();
            seat.resting = false;
            seat.coming = true;
            coming++;
            dispatcher.summoned(seat.index, now);
            summon(seat);
        }
    }

    private void summon(WorkerSlot seat) {
        if (!seat.summoned) {
            seat.summoned = true;
            summoned++;
            seat.ring();
        }
    }
}
