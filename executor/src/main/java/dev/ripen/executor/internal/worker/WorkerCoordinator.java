package dev.ripen.executor.internal.worker;

import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.Scheduler;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The dispatch core: workers that share one {@link Scheduler}. The threaded engine and the executor both stand on it.
 *
 * <p>Assumptions:
 *
 * <ol>
 *   <li>Every method but {@link #signalAll} and those that give slots is called with the host's dispatch lock held.
 *   <li>A worker calls {@link #serve} only for its own slot, and does so soon after its signal is set.
 * </ol>
 *
 * <p>Safety: only a slot's own worker starts or stops a job on it, so a job is never on two workers, and preemption is
 * cooperative. A worker that finds work for another slot calls that slot's worker instead.
 *
 * <p>Progress: when {@code serve} returns, every resting worker for which there is work has been called, up to the number of waiting jobs.
 */
public final class WorkerCoordinator {

    private Scheduler scheduler;
    private final WorkerSlot[] slots;

    /** The most recently idle worker is called first, as its cache is the warmest. */
    private final ArrayDeque<WorkerSlot> idle = new ArrayDeque<>();

    private int called;

    /** Those of the called who will take a waiting job. The others are to give theirs up. */
    private int pendingPickup;

    private double nextDecision = Double.POSITIVE_INFINITY;

    public WorkerCoordinator(Scheduler scheduler) {
        this.scheduler = scheduler;
        slots = new WorkerSlot[scheduler.servers()];
        Arrays.setAll(slots, WorkerSlot::new);
        for (int i = slots.length - 1; i >= 0; i--) {
            markIdle(slots[i]);
        }
    }

    /** Goes on with another scheduler that holds the same jobs, and calls every worker to look again. */
    public void restart(Scheduler successor, double now) {
        scheduler = successor;
        idle.clear();
        called = 0;
        pendingPickup = 0;
        for (WorkerSlot slot : slots) {
            slot.idle = false;
            slot.called = false;
            slot.pendingPickup = false;
            successor.called(slot.index, now);
            call(slot);
        }
    }

    public WorkerSlot slot(int index) {
        return slots[index];
    }

    public List<WorkerSlot> slots() {
        return List.of(slots);
    }

    /** The idle worker that would be called first. */
    public @Nullable WorkerSlot firstIdle() {
        return idle.peek();
    }

    /**
     * Brings a slot up to date: fills it if it is free, and swaps its job if that is the victim.
     *
     * @return the job that the slot's worker is to run, or null if it is to rest
     */
    public @Nullable JobRecord serve(WorkerSlot slot, double now) {
        if (slot.called) {
            slot.called = false;
            called--;
        }
        if (slot.pendingPickup) {
            slot.pendingPickup = false;
            pendingPickup--;
        }
        scheduler.prepare(now);
        JobRecord task = scheduler.runningOn(slot.index);
        if (task == null && scheduler.hasWorkFor(slot.index)) {
            if (slot.idle) {
                slot.idle = false;
                idle.remove(slot);
            }
            task = scheduler.start(slot.index, now);
        }
        JobRecord victim = scheduler.victim(now);
        while (victim != null && victim == task) {
            scheduler.preempt(victim, now);
            task = scheduler.hasWorkFor(slot.index) ? scheduler.start(slot.index, now) : null;
            victim = scheduler.victim(now);
        }
        if (task == null) {
            markIdle(slot);
        }
        if (victim != null) {
            call(slots[victim.server]);
        }
        callIdle(now);
        scheduler.decided(slot.index, now);
        nextDecision = victim == null ? scheduler.nextDecision(now) : Double.POSITIVE_INFINITY;
        return task;
    }

    /** Notes that a free slot's worker is going to wait for its signal. */
    public void markIdle(WorkerSlot slot) {
        if (!slot.idle) {
            slot.idle = true;
            idle.push(slot);
        }
    }

    /** Whether some worker has been called and has not come yet. */
    public boolean awaitsSomeone() {
        return called > 0;
    }

    /** When the policy next wants a worker to call {@link #serve}. */
    public double nextDecision() {
        return nextDecision;
    }

    /** Rings every signal. Any thread may call it, with or without the lock. */
    public void signalAll() {
        for (WorkerSlot slot : slots) {
            slot.signal();
        }
    }

    private void callIdle(double now) {
        if (idle.isEmpty() || scheduler.waiting() <= pendingPickup) {
            return;
        }
        for (Iterator<WorkerSlot> resting = idle.iterator();
                resting.hasNext() && scheduler.waiting() > pendingPickup; ) {
            WorkerSlot slot = resting.next();
            if (scheduler.hasWorkFor(slot.index)) {
                resting.remove();
                slot.idle = false;
                slot.pendingPickup = true;
                pendingPickup++;
                scheduler.called(slot.index, now);
                call(slot);
            }
        }
    }

    private void call(WorkerSlot slot) {
        if (!slot.called) {
            slot.called = true;
            called++;
            slot.signal();
        }
    }
}
