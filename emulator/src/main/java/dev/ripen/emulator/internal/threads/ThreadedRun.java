package dev.ripen.emulator.internal.threads;

import dev.ripen.executor.internal.worker.DispatchLock;
import dev.ripen.executor.internal.worker.WorkerCoordinator;
import dev.ripen.executor.internal.worker.WorkerSlot;
import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.AdmissionController;
import dev.ripen.emulator.internal.core.ArrivalStream;
import dev.ripen.emulator.internal.core.CompletionQueue;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.TimingReport;
import dev.ripen.traces.internal.Workload;
import java.util.function.Consumer;

/**
 * The shared state of one run on threads, and the step that a worker takes on it.
 *
 * <p>With compensation, events are handled in their planned order and at their planned times, but never before the
 * real clock has reached them. A worker that is late starts its next slice late and ends it on time, so overruns are
 * paid back instead of being amplified by the queue. Raw runs take each step at the real time. Either way, starts and
 * finishes are reported from the real clock.
 *
 * <p>Each worker calls {@link #step} for its own seat, which takes the crew's lock. Arrivals and the policy's timers
 * are watched by the worker that last handled an event, so that they do not wake everyone.
 */
final class ThreadedRun {
    private static final double NANOS = 1e9;

    /** With no {@code --speed}, a longer real wait in an empty system is skipped. */
    private static final double LONGEST_IDLE = 2e-3;

    private final WorkerClock clock;
    private final Dispatcher dispatcher;
    private final WorkerCoordinator crew;
    private final DispatchLock lock = new DispatchLock();
    private final AdmissionController door;
    private final CompletionQueue ends;
    private final JobChannel conveyor;
    private final ArrivalStream feed;
    private final LatenessStats punctuality;
    private final TimeScale tempo;
    private final long jobs;

    /** Workers whose job is done, but who wait for an earlier event to be handled. */
    private final boolean[] held;

    private long zeroNanos;
    private boolean begun;
    private double now;
    private double lastHandled;
    private int watcher;
    private long departed;
    private volatile boolean over;

    /** How scenario time maps to real time. */
    record TimeScale(ServiceMode work, boolean compensated, double speed, boolean skipsIdle) {}

    ThreadedRun(RunConfig setup, Dispatcher dispatcher, Workload workload, JobChannel conveyor, TimeScale tempo, WorkerClock clock) {
        this.clock = clock;
        this.dispatcher = dispatcher;
        this.conveyor = conveyor;
        this.tempo = tempo;
        crew = new WorkerCoordinator(dispatcher);
        door = new AdmissionController(setup.admission().get());
        ends = new CompletionQueue(setup.servers());
        feed = new ArrivalStream(workload, conveyor, conveyor::blank);
        punctuality = new LatenessStats(tempo.work());
        jobs = setup.jobs();
        held = new boolean[setup.servers()];
    }

    /** A worker's whole life. */
    void work(int index) {
        WorkerSlot seat = crew.seat(index);
        seat.take();
        while (true) {
            seat.clear();
            if (over) {
                return;
            }
            long deadline;
            boolean busy;
            lock.lockPromptly();
            try {
                deadline = step(seat);
                busy = dispatcher.runningOn(index) != null && !held[index];
            } finally {
                lock.unlock();
            }
            clock.pass(seat, deadline, tempo.work(), busy);
        }
    }

    /** Ends the run. Any thread may call it. */
    void stop() {
        over = true;
        crew.ringAll();
    }

    boolean over() {
        return over;
    }

    /** Once the workers have ended: hands over the jobs that are left, and returns how many were offered in all. */
    long drain(Consumer<JobRecord> sink) {
        dispatcher.drainWaiting(now, sink);
        dispatcher.forEachRunning(sink);
        return feed.offered();
    }

    /** Once the workers have ended: how well they kept time. */
    TimingReport timing() {
        return punctuality.report(tempo.speed(), tempo.compensated());
    }

    /** Handles one event if it is this worker's to handle, and returns the real time at which to come back. */
    private long step(WorkerSlot seat) {
        if (!begun) {
            begun = true;
            zeroNanos = clock.nanos();
        }
        double real = read();
        double due = seat.summoned() ? now : feed.nextInstant(Math.min(ends.first(), crew.nextDecision()));
        if (!over && due <= real && (!tempo.compensated() || isTurnOf(seat, due))) {
            now = Math.max(now, tempo.compensated() ? due : real);
            handle(seat, real);
            double done = read();
            punctuality.handled((real - Math.max(due, lastHandled)) / tempo.speed(), (done - real) / tempo.speed());
            lastHandled = done;
            watcher = seat.index();
            real = skipIdle(done);
        }
        return nextVisit(seat, real);
    }

    /** The planned order: summoned workers first, and a completion only by the worker that ran the job. */
    private boolean isTurnOf(WorkerSlot seat, double due) {
        if (crew.awaitsSomeone()) {
            return seat.summoned();
        }
        JobRecord finishing = ends.due(due);
        return finishing == null || finishing.server == seat.index();
    }

    /** One worker's part of an instant: its completion, then the arrivals, then the pick. */
    private void handle(WorkerSlot seat, double real) {
        boolean resumesInstant = tempo.compensated() && seat.summoned();
        JobRecord mine = dispatcher.runningOn(seat.index());
        if (!resumesInstant && mine != null && mine.plannedEnd() <= now + mine.endSlack(now)) {
            complete(mine, real);
            if (tempo.compensated() && ends.due(now) != null) {
                crew.rest(seat);
                return;
            }
        }
        while (feed.due(now)) {
            admit(feed.take());
        }
        if (!tempo.compensated()) {
            now = read();
        }
        JobRecord next = crew.serve(seat, now);
        ends.set(seat.index(), next);
        if (next != null && next.fresh() && next.start == now) {
            next.start = Math.max(now, real);
        }
        if (departed >= jobs || (door.present() == 0 && feed.nextTime() == Double.POSITIVE_INFINITY)) {
            stop();
        }
    }

    private void complete(JobRecord task, double real) {
        punctuality.finished(Math.max(0, real - task.plannedEnd()) / tempo.speed());
        ends.set(task.server, null);
        dispatcher.finish(task, now);
        door.leave(task);
        feed.completed(task, now);
        task.finish = real;
        task.waited = Math.max(0, real - task.arrival - task.service);
        depart(task, JobRecord.Status.COMPLETED);
    }

    private void admit(JobRecord task) {
        JobRecord dropped = door.admit(task);
        if (dropped != task) {
            if (dropped != null) {
                dispatcher.remove(dropped, now);
            }
            dispatcher.add(task, now);
        }
        if (dropped != null) {
            dropped.finish = now;
            depart(dropped, JobRecord.Status.DROPPED);
        }
    }

    private void depart(JobRecord task, JobRecord.Status fate) {
        departed++;
        conveyor.send(task, fate);
    }

    /** Moves the clock over a long stretch in which nothing is present, and returns the new time. */
    private double skipIdle(double real) {
        double idle = (feed.nextTime() - real) / tempo.speed();
        if (!tempo.skipsIdle() || door.present() > 0 || idle <= LONGEST_IDLE || Double.isInfinite(idle)) {
            return real;
        }
        zeroNanos -= (long) ((idle - LONGEST_IDLE / 2) * NANOS);
        return read();
    }

    private long nextVisit(WorkerSlot seat, double real) {
        JobRecord mine = dispatcher.runningOn(seat.index());
        double end = mine == null ? Double.POSITIVE_INFINITY : mine.plannedEnd();
        double timer =
                seat.index() == watcher ? Math.min(feed.nextTime(), crew.nextDecision()) : Double.POSITIVE_INFINITY;
        double visit = Math.min(end, timer);
        held[seat.index()] = false;
        if (tempo.compensated()) {
            double due = feed.nextInstant(Math.min(ends.first(), crew.nextDecision()));
            if (visit <= real && !isTurnOf(seat, due)) {
                // Whoever goes first becomes the watcher, and will ring for a finished job when its turn comes.
                held[seat.index()] = end <= real;
                visit = end <= real ? Double.POSITIVE_INFINITY : end;
            }
            JobRecord finishing = crew.awaitsSomeone() ? null : ends.due(Math.max(due, real));
            if (finishing != null && held[finishing.server]) {
                held[finishing.server] = false;
                crew.seat(finishing.server).ring();
            }
        }
        return visit == Double.POSITIVE_INFINITY
                ? WorkerClock.NEVER
                : zeroNanos + (long) Math.ceil(visit / tempo.speed() * NANOS);
    }

    /** The real clock, in scenario seconds. */
    private double read() {
        return (double) (clock.nanos() - zeroNanos) / NANOS * tempo.speed();
    }
}
