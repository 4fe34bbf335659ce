package dev.ripen.policies.internal.dispatch;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.support.FloatTolerance;
import org.jspecify.annotations.Nullable;

/** A host's record of one job. It has one holder at a time, and changes hands through a queue or a lock. */
public class JobRecord extends JobSpec implements Job {
    /** How a job left the system. */
    public enum Status {
        COMPLETED,
        DROPPED,
        UNFINISHED
    }

    /** What an open-ended job asks when it has had all that was planned. */
    public interface Continuation {
        /** Sets the job's {@code work} and {@code until}; false if it is over. */
        boolean proceed(JobRecord job, double now);
    }

    /** The value of {@link #server} for a job that is not running. */
    public static final int NO_SERVER = -1;

    public long id;

    /** The time since the start of the run at which the host's clock read 0. The times below are on that clock. */
    public double origin;

    public double arrival;

    /** When it first ran; NaN until then. */
    public double start;

    public double finish;

    /** When it gives up unless it has begun; infinity for never. A host sets it between arrival and dispatch. */
    public double deadline = Double.POSITIVE_INFINITY;

    /** The time that it has spent in the system without being served. */
    public double waited;

    /** The number of jobs that were still present when it left. */
    public int leftBehind;

    public int preemptions;
    public Status status = Status.UNFINISHED;

    /** Whether it was dropped because its deadline came before its start. */
    public boolean abandoned;

    public int server = NO_SERVER;

    /** The queue that holds it, where there are several. */
    public int queue;

    /** How often its task changed CPU for it or during it. */
    public int migrations;

    /** The CPU on which its task last ran, if that is not the present one. */
    public int migratedFrom = NO_SERVER;

    public TaskAttributes.SchedulingClass schedulingClass = TaskAttributes.SchedulingClass.OTHER;

    /** Among real-time jobs, the lower goes first. */
    public double urgency;

    /** What its task's control groups multiply the task's weight by. */
    public double groupShare = 1;

    /** Null unless it is open-ended. */
    public @Nullable Continuation continuation;

    /** When it last began to run or to wait. */
    double since;

    double servedBefore;

    /** How often it has been picked. */
    int picks;

    /** Makes this a job that has just arrived. */
    public final void arrive(long id, double time) {
        this.id = id;
        arrival = time;
        since = time;
        start = Double.NaN;
        finish = Double.NaN;
        waited = 0;
        servedBefore = 0;
        preemptions = 0;
        picks = 0;
        migrations = 0;
        deadline = Double.POSITIVE_INFINITY;
        abandoned = false;
    }

    /** The job begins its one turn, on a host that has no dispatcher and does not tell its servers apart. */
    public final void begin(double now) {
        start = now;
        since = now;
        waited = now - arrival;
        picks = 1;
        server = 0;
    }

    /** The job that has just been picked begins its service this much later. Until then it waits, on its server. */
    public final void postpone(double seconds) {
        start = picks == 1 && start == since ? start + seconds : start;
        since += seconds;
        waited += seconds;
    }

    /** The running job's worker has spent this long on something else, which is no service. */
    public final void interrupt(double seconds) {
        servedBefore -= seconds;
        waited += seconds;
    }

    /** Notes how the job has left. */
    public final void end(Outcome outcome, double now) {
        status = outcome == Outcome.COMPLETED ? Status.COMPLETED : Status.DROPPED;
        abandoned = outcome == Outcome.TIMED_OUT;
        finish = now;
    }

    /** A running job has reached its planned end. Says whether it goes on, with a later one. */
    public final boolean extend(double now) {
        if (continuation == null || !continuation.proceed(this, now)) {
            return false;
        }
        replan();
        return true;
    }

    /** Sets the service of an open-ended job that runs to what it will have had when it is next due. */
    final void replan() {
        service = Math.min(work, servedBefore + Math.max(0, until - since));
    }

    /** The running job stands still on its server until then. That time is waiting. */
    public final void suspend(double now, double resume) {
        double from = Math.max(now, since);
        servedBefore += from - since;
        since = Math.max(from, resume);
        waited += since - from;
        if (continuation != null) {
            replan();
        }
    }

    /** Whether the job can be stopped before it is done. */
    public boolean preemptible() {
        return true;
    }

    /** The run ends on a host that does not count this job's turns, so its wait is at least its age less its size. */
    public final void waitedAtLeast(double now) {
        waited = Math.max(0, now - arrival - service);
    }

    /** Whether it has been given a server, now or before. */
    public final boolean picked() {
        return picks > 0;
    }

    /** Whether the job is on its first turn. */
    public final boolean fresh() {
        return picks == 1;
    }

    /** When a running job will be done, if it is left alone. */
    public final double plannedEnd() {
        return servedBefore < service ? since + (service - servedBefore) : since;
    }

    /** The rounding error that {@link #plannedEnd} may have gathered by {@code now}. Each turn adds some. */
    public final double endSlack(double now) {
        return endSlack(now, picks);
    }

    /** The same for any job that has had so many turns. */
    public static double endSlack(double now, int turns) {
        return FloatTolerance.slack(now) * (1 + turns / 8.0);
    }

    @Override
    public final long id() {
        return id;
    }

    @Override
    public final int classIndex() {
        return classIndex;
    }

    @Override
    public final @Nullable String owner() {
        return owner;
    }

    @Override
    public final double arrival() {
        return arrival;
    }

    @Override
    public final double service() {
        return service;
    }

    @Override
    public final double estimate() {
        return Double.isNaN(estimate) ? service : estimate;
    }

    @Override
    public final int width() {
        return width;
    }

    @Override
    public final double attained(double now) {
        return server == NO_SERVER || now < since ? servedBefore : servedBefore + (now - since);
    }

    @Override
    public final double runningSince() {
        return since;
    }
}
