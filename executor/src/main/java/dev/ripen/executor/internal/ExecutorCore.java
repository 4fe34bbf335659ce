package dev.ripen.executor.internal;

import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.executor.internal.worker.WorkerCoordinator;
import dev.ripen.executor.internal.worker.DispatchLock;
import dev.ripen.executor.internal.worker.WorkerSlot;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.LongSupplier;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * Where a pool's workers come for their tasks. It has no threads of its own, so tests can step it.
 *
 * <p>Assumptions: any thread may call any method, except that only a seat's own worker calls {@link #visit}, having
 * cleared its bell first, and comes again when its task is done or its bell rings.
 *
 * <p>Safety: each accepted ticket leaves exactly once, by finishing, by withdrawal or by {@link #stop}. Everything but
 * {@link #submit} happens under the crew's lock.
 *
 * <p>Progress: each visit leaves a resting worker, if there is one, as the doorman of the {@link SubmissionQueue}. The stress
 * module holds each of these claims.
 */
public final class ExecutorCore {
    private static final double NANOS = 1e9;

    private final Dispatcher dispatcher;
    private final WorkerCoordinator crew;
    private final DispatchLock lock = new DispatchLock();
    private final SubmissionQueue intake;
    private final LongSupplier clock;
    private final long zero;

    /** By seat. Only the seat's own worker uses its entry. */
    private final double[] lastVisit;

    private volatile double nextDecision = Double.POSITIVE_INFINITY;
    private volatile boolean stopped;
    private volatile @Nullable Throwable failure;

    // Guarded by the crew's lock.
    private final TaskRegistry roster = new TaskRegistry();
    private final WaitHistograms waits;
    private long admitted;
    private double lastArrival;
    private double now;

    /** A desk for the dispatcher's servers. {@code clock} gives nanoseconds. */
    public ExecutorCore(Dispatcher dispatcher, int classes, int capacity, LongSupplier clock) {
        this.dispatcher = dispatcher;
        this.clock = clock;
        crew = new WorkerCoordinator(dispatcher);
        intake = new SubmissionQueue(capacity, clock, this::withdraw);
        waits = new WaitHistograms(classes);
        lastVisit = new double[crew.seats().size()];
        zero = clock.getAsLong();
        intake.nameDoorman(crew.firstResting());
    }

    public List<WorkerSlot> seats() {
        return crew.seats();
    }

    /** Accepts a ticket and sees that a worker will come for it; false if the pool is full or shut down. */
    public boolean submit(Submission ticket) {
        return intake.submit(ticket);
    }

    /** The first half of {@link #submit}, which wakes nobody. */
    public boolean enqueue(Submission ticket) {
        return intake.enqueue(ticket);
    }

    /** The submitters' side. Going there directly keeps them off the cache lines that workers write. */
    SubmissionQueue intake() {
        return intake;
    }

    /**
     * A worker's visit: it hands in the ticket that it has finished, if any, and is told what to run.
     *
     * @return the ticket to run or to go on with; null to wait for the bell
     */
    public @Nullable Submission visit(WorkerSlot seat, @Nullable Submission finished) {
        lockFor(seat, finished != null);
        try {
            tick();
            lastVisit[seat.index()] = now;
            if (finished != null) {
                finish(entryOf(finished));
            }
            admitReady();
            if (stopped) {
                return finished == null ? unfinished(seat) : null;
            }
            TaskRegistry.ExecutorJob next = (TaskRegistry.ExecutorJob) crew.serve(seat, now);
            if (next != null && !next.preemptible()) {
                waits.record(next);
            }
            if (nextDecision != crew.nextDecision()) {
                nextDecision = crew.nextDecision();
            }
            intake.nameDoorman(crew.firstResting());
            return next == null ? null : next.ticket();
        } catch (RuntimeException | Error e) {
            fail(e);
            Submission mine = unfinished(seat);
            if (mine != null) {

                abort(mine, e);
            }
            throw e;
        } finally {
            lock.unlock();
        }
    }

    /** Whether a worker that is between two steps should visit. It takes no lock. */
    public boolean wantsVisit(WorkerSlot seat) {
        double due = nextDecision;
        return seat.rung()
                || !intake.isEmpty()
                || (due != Double.POSITIVE_INFINITY && seconds(clock.getAsLong()) >= due);
    }

    /** Takes a ticket out, if it is waiting. */
    public boolean withdraw(Submission ticket) {
        lock.lock();
        try {

            admitAll();
            TaskRegistry.ExecutorJob entry = ticket.entry;
            boolean waiting = false;
            if (!stopped && entry != null && entry.server == JobRecord.NO_SERVER) {
                waiting = true;
                dispatcher.remove(entry, now);
                depart(entry);
            }
            if (dispatcher.waiting() > 0) {
                // The arrivals may call for a worker or a preemption, which only a visit can bring about.
                nextDecision = now;
                intake.ringDoorman();
            }
            return waiting;
        } catch (RuntimeException | Error e) {
            fail(e);
            throw e;
        } finally {
            lock.unlock();
        }
    }

    /** Accepts no more tickets. */
    public void close() {
        intake.close();
        crew.ringAll();
    }

    /** Closes, and takes out every waiting ticket. Returns the work of those that never began, and cancels the rest. */
    public List<Runnable> stop() {
        lock.lock();
        try {
            close();
            List<Runnable> neverBegun = new ArrayList<>();
            for (Submission ticket : gatherWaiting()) {
                TaskRegistry.ExecutorJob entry = entryOf(ticket);
                dispatcher.remove(entry, now);
                depart(entry);
                if (!Double.isNaN(entry.start) && ticket.work() instanceof Future<?> future) {
                    future.cancel(false);
                } else {
                    neverBegun.add(ticket.work());
                }
            }
            return neverBegun;
        } catch (RuntimeException | Error e) {
            fail(e);
            throw e;
        } finally {
            lock.unlock();
        }
    }

    public boolean isClosed() {
        return intake.isClosed();
    }

    public boolean isStopped() {
        return stopped;
    }

    /** Whether the workers may go home. */
    public boolean isSpent() {
        return intake.spent() || failure != null;
    }

    /** The number of tickets that have been accepted and have not left. */
    public long present() {
        return intake.present();
    }

    /** What the policy threw, if it did. */
    public @Nullable Throwable failure() {
        return failure;
    }

    /** A copy of a class's waits, in nanoseconds. */
    public Histogram waits(int classIndex) {
        lock.lock();
        try {
            return waits.of(classIndex).copy();
        } finally {
            lock.unlock();
        }
    }

    private void lockFor(WorkerSlot seat, boolean free) {
        if (lock.tryLock()) {
            return;
        }
        if (free && seconds(clock.getAsLong()) - lastVisit[seat.index()] < DispatchLock.TINY_TASK_NANOS / NANOS) {
            lock.lockAfterNap(intake::departures);
        } else {
            lock.lockPromptly();
        }
    }

    private void tick() {
        now = Math.max(now, seconds(clock.getAsLong()));
    }

    /** Admits what had been queued by now. It does not wait for a submitter that was descheduled half-way. */
    private void admitReady() {
        for (Submission ticket = intake.pollReady(); ticket != null; ticket = intake.pollReady()) {
            admit(ticket);
            if (seconds(ticket.submitted) > now) {
                return;
            }
        }
    }

    /** Admits everything that has a place in the queue, and waits for it if need be. */
    private void admitAll() {
        int arrivals = intake.size();
        tick();
        for (int i = 0; i < arrivals; i++) {
            admit(Objects.requireNonNull(intake.poll()));
        }
    }

    private void admit(Submission ticket) {
        // Two submitters may queue in another order than they read the clock in.
        lastArrival = Math.min(now, Math.max(lastArrival, seconds(ticket.submitted)));
        TaskRegistry.ExecutorJob entry = roster.add(ticket);
        entry.arrive(admitted++, lastArrival);
        if (failure == null) {
            dispatcher.add(entry, now);
        }
    }

    private void finish(TaskRegistry.ExecutorJob entry) {
        depart(entry);
        if (entry.preemptible()) {
            waits.record(entry);
        }
        if (failure == null) {
            dispatcher.finish(entry, now);
        }
    }

    private void depart(TaskRegistry.ExecutorJob entry) {
        roster.remove(entry);
        intake.departed();
        if (intake.spent()) {
            crew.ringAll();
        }
    }

    /** Stops all picks, and returns every accepted ticket that is not running. */
    private List<Submission> gatherWaiting() {
        stopped = true;
        while (admitted < intake.accepted()) {
            // A submitter that was accepted before the close is about to queue its ticket, and needs no lock for that.
            admitAll();
        }
        return roster.waiting();
    }

    private void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
            close();
            gatherWaiting().forEach(ticket -> abort(ticket, cause));
        }
    }

    private void abort(Submission ticket, Throwable cause) {
        depart(entryOf(ticket));
        if (ticket.work() instanceof SubmissionFuture<?> future) {
            future.fail(cause);
        } else if (ticket.work() instanceof Future<?> future) {
            future.cancel(false);
        }
    }

    private @Nullable Submission unfinished(WorkerSlot seat) {
        return dispatcher.runningOn(seat.index()) instanceof TaskRegistry.ExecutorJob entry ? entry.ticket() : null;
    }

    private static TaskRegistry.ExecutorJob entryOf(Submission ticket) {
        return Objects.requireNonNull(ticket.entry, "the ticket is not on the roster");
    }

    private double seconds(long nanos) {
        return (double) (nanos - zero) * (1 / NANOS);
    }
}
