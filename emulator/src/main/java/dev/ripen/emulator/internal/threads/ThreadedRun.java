package dev.ripen.emulator.internal.threads;

import dev.ripen.emulator.internal.client.Clients;
import dev.ripen.emulator.internal.core.ArrivalStream;
import dev.ripen.emulator.internal.core.CompletionQueue;
import dev.ripen.emulator.internal.run.QueueLayout;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.TimingReport;
import dev.ripen.executor.internal.DispatchLock;
import dev.ripen.executor.internal.worker.WorkerCoordinator;
import dev.ripen.executor.internal.worker.WorkerSlot;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.Outcome;
import dev.ripen.policies.internal.dispatch.Scheduler;
import dev.ripen.traces.internal.Workload;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The shared state of one run on threads, and the step that a worker takes on it.
 *
 * <p>With compensation, events are handled in their planned order and at their planned times, but never before the
 * real clock has reached them. A worker that is late starts its next slice late and ends it on time, so overruns are
 * paid back instead of being amplified by the queue. Raw runs take each step at the real time, and count as service only
 * the time that a worker spends on its job. Either way, starts and
 * finishes are reported from the real clock.
 *
 * <p>Each worker calls {@link #step} for its own slot, which takes the dispatch lock. Arrivals and the policy's timers
 * are watched by the worker that last handled an event, so that they do not wake everyone.
 */
final class ThreadedRun {
    private static final double NANOS = 1e9;

    /** With no {@code --speed}, a longer real wait in an empty system is skipped. */
    private static final double LONGEST_IDLE = 2e-3;

    private final WorkerClock clock;
    private final Scheduler scheduler;
    private final TimedPolicy.Stopwatch inPolicy;
    private final WorkerCoordinator coordinator;
    private final DispatchLock lock = new DispatchLock();

    private final CompletionQueue ends;
    private final JobChannel channel;
    private final ArrivalStream arrivalStream;
    private final LatenessStats latenessStats;
    private final TimeScale timeScale;
    private final long jobs;

    /** Workers whose job is done, but who wait for an earlier event to be handled. */
    private final boolean[] held;

    private long zeroNanos;
    private boolean begun;
    private double now;
    private double lastHandled;
    private int timerOwner;
    private long departed;
    private volatile boolean over;

    /** How scenario time maps to real time. */
    record TimeScale(ServiceMode work, boolean compensated, double speed, boolean skipsIdle) {}

    ThreadedRun(
            RunConfig config,
            @Nullable DispatchListener listener,
            Workload workload,
            JobChannel channel,
            TimeScale timeScale,
            WorkerClock clock) {
        this.clock = clock;
        TimedPolicy.Stopwatch watch = new TimedPolicy.Stopwatch(clock);
        inPolicy = watch;
        // A raw run has real costs in place of modelled ones.
        scheduler = config.layout()
                .scheduler(
                        config,
                        new QueueLayout.Host(
                                policy -> new TimedPolicy(policy, watch),
                                listener,
                                timeScale.compensated() ? config.costs().get() : null));
        this.channel = channel;
        this.timeScale = timeScale;
        coordinator = new WorkerCoordinator(scheduler);
        ends = new CompletionQueue(config.servers());
        arrivalStream = new ArrivalStream(workload, channel, channel::blank)
                .withPatience(config.patience())
                .withClients(config.controls().clientsAt(config.scale().load()));
        latenessStats = new LatenessStats(timeScale.work());
        jobs = config.jobs();
        held = new boolean[config.servers()];
    }

    /** A worker's whole life. */
    void work(int index) {
        WorkerSlot slot = coordinator.slot(index);
        slot.take();
        while (true) {
            slot.clear();
            if (over) {
                return;
            }
            long deadline;
            boolean busy;
            long entered = timeScale.compensated() ? 0 : clock.nanos();
            lock.lockPromptly();
            try {
                deadline = step(slot, entered);
                busy = scheduler.runningOn(index) != null && !held[index];
            } finally {
                lock.unlock();
            }
            clock.pass(slot, deadline, timeScale.work(), busy);
        }
    }

    @Nullable
    Clients clients() {
        return arrivalStream.clients();
    }

    /** Ends the run. Any thread may call it. */
    void stop() {
        over = true;
        coordinator.signalAll();
    }

    boolean over() {
        return over;
    }

    /** Once the workers have ended: hands over the jobs that are left, and returns how many were offered in all. */
    long drain(Consumer<JobRecord> sink) {
        scheduler.drain(now, sink);
        return arrivalStream.offered();
    }

    /** Once the workers have ended: how well they kept time. */
    TimingReport timing() {
        return latenessStats.report(timeScale.speed(), timeScale.compensated());
    }

    /** Handles one event if it is this worker's to handle, and returns the real time at which to come back. */
    private long step(WorkerSlot slot, long entered) {
        if (!begun) {
            begun = true;
            zeroNanos = clock.nanos();
        }
        double real = read();
        double due = slot.called() ? now : arrivalStream.nextInstant(Math.min(ends.first(), nextTimer()));
        if (!over && due <= real && (!timeScale.compensated() || isTurnOf(slot, due))) {
            now = Math.max(now, timeScale.compensated() ? due : real);
            handle(slot, real, entered);
            double done = read();
            latenessStats.handled(
                    (real - Math.max(due, lastHandled)) / timeScale.speed(),
                    (done - real) / timeScale.speed(),
                    inPolicy.endEvent((done - real) / timeScale.speed()));
            lastHandled = done;
            timerOwner = slot.index();
            real = skipIdle(done);
        }
        return nextDeadline(slot, real);
    }

    /** The planned order: called workers first, and a completion only by the worker that ran the job. */
    private boolean isTurnOf(WorkerSlot slot, double due) {
        if (coordinator.awaitsSomeone()) {
            return slot.called();
        }
        JobRecord finishing = ends.due(due);
        return finishing == null || finishing.server == slot.index();
    }

    /** One worker's part of an instant: its completion, then the arrivals, then the pick. */
    private void handle(WorkerSlot slot, double real, long entered) {
        boolean resumesInstant = timeScale.compensated() && slot.called();
        JobRecord mine = scheduler.runningOn(slot.index());
        if (!resumesInstant && mine != null && mine.plannedEnd() <= now + mine.endSlack(now)) {
            boolean goesOn = mine.extend(now);
            if (goesOn) {
                ends.set(slot.index(), mine);
            } else {
                complete(mine, real);
            }
            if (timeScale.compensated() && ends.due(now) != null) {
                if (!goesOn) {
                    coordinator.markIdle(slot);
                }
                return;
            }
        }
        if (!resumesInstant) {
            expire();
        }
        while (arrivalStream.due(now)) {
            admit(arrivalStream.take());
        }
        JobRecord next = timeScale.compensated() ? coordinator.serve(slot, now) : serveRaw(slot, entered);
        ends.set(slot.index(), next);
        if (next != null && next.fresh() && next.start >= now) {
            next.start = Math.max(next.start, real);
        }
        if (departed >= jobs || (scheduler.present() == 0 && arrivalStream.nextTime() == Double.POSITIVE_INFINITY)) {
            stop();
        }
    }

    /** Serves a slot at the real time. All that its worker has done since it {@code entered} is kept out of any service. */
    private @Nullable JobRecord serveRaw(WorkerSlot slot, long entered) {
        now = read();
        expire();
        JobRecord running = scheduler.runningOn(slot.index());
        if (running != null) {
            running.interrupt(now - Math.max(running.runningSince(), scenarioTime(entered)));
        }
        JobRecord next = coordinator.serve(slot, now);
        double decided = read();
        if (next != null && next.runningSince() == now) {
            next.postpone(decided - now);
        } else if (next != null) {
            next.interrupt(decided - now);
        }
        now = decided;
        return next;
    }

    private void complete(JobRecord job, double real) {
        latenessStats.finished(Math.max(0, real - job.plannedEnd()) / timeScale.speed());
        ends.set(job.server, null);
        scheduler.leave(job, now);
        job.waited = Math.max(0, real - job.arrival - job.service);
        Clients clients = clients();
        depart(job, clients != null && clients.cancelled(job) ? Outcome.TIMED_OUT : Outcome.COMPLETED, real);
    }

    private void admit(JobRecord job) {
        JobRecord dropped = scheduler.offer(job, now);
        if (dropped != null) {
            depart(dropped, dropped == job ? Outcome.REJECTED : Outcome.DISPLACED, now);
        }
    }

    /** When a worker must next look, whether or not a job comes or ends. */
    private double nextTimer() {
        return Math.min(coordinator.nextDecision(), scheduler.nextTimeout());
    }

    private void expire() {
        for (JobRecord late = scheduler.pollTimedOut(now); late != null; late = scheduler.pollTimedOut(now)) {
            depart(late, Outcome.TIMED_OUT, now);
        }
        for (JobRecord gone = arrivalStream.pollCancelled(now); gone != null; gone = arrivalStream.pollCancelled(now)) {
            cancel(gone);
        }
    }

    /** Only a job's own worker may end it, so a running one is cut short and its worker is woken. */
    private void cancel(JobRecord job) {
        if (job.server == JobRecord.NO_SERVER) {
            scheduler.leave(job, now);
            depart(job, Outcome.TIMED_OUT, now);
        } else {
            job.service = job.attained(now);
            ends.set(job.server, job);
            coordinator.slot(job.server).signal();
        }
    }

    private void depart(JobRecord job, Outcome outcome, double finish) {
        departed++;
        job.end(outcome, finish);
        arrivalStream.left(job, outcome, now);
        channel.send(job);
    }

    /** Moves the clock over a long stretch in which nothing is present, and returns the new time. */
    private double skipIdle(double real) {
        double idle = (arrivalStream.nextTime() - real) / timeScale.speed();
        if (!timeScale.skipsIdle() || scheduler.present() > 0 || idle <= LONGEST_IDLE || Double.isInfinite(idle)) {
            return real;
        }
        zeroNanos -= (long) ((idle - LONGEST_IDLE / 2) * NANOS);
        return read();
    }

    private long nextDeadline(WorkerSlot slot, double real) {
        JobRecord mine = scheduler.runningOn(slot.index());
        double end = mine == null ? Double.POSITIVE_INFINITY : mine.plannedEnd();
        double timer =
                slot.index() == timerOwner ? Math.min(arrivalStream.nextTime(), nextTimer()) : Double.POSITIVE_INFINITY;
        double nextTask = Math.min(end, timer);
        held[slot.index()] = false;
        if (timeScale.compensated()) {
            double due = arrivalStream.nextInstant(Math.min(ends.first(), nextTimer()));
            if (nextTask <= real && !isTurnOf(slot, due)) {
                // The worker that handles the earlier event takes over the timers, and wakes this one when its
                // completion is next.
                held[slot.index()] = end <= real;
                nextTask = end <= real ? Double.POSITIVE_INFINITY : end;
            }
            JobRecord finishing = coordinator.awaitsSomeone() ? null : ends.due(Math.max(due, real));
            if (finishing != null && held[finishing.server]) {
                held[finishing.server] = false;
                coordinator.slot(finishing.server).signal();
            }
        }
        return nextTask == Double.POSITIVE_INFINITY
                ? WorkerClock.NEVER
                : zeroNanos + (long) Math.ceil(nextTask / timeScale.speed() * NANOS);
    }

    /** The real clock, in scenario seconds. */
    private double read() {
        return scenarioTime(clock.nanos());
    }

    private double scenarioTime(long nanos) {
        return (double) (nanos - zeroNanos) / NANOS * timeScale.speed();
    }
}
