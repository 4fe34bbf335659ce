package dev.ripen.emulator.internal.core;

import dev.ripen.emulator.internal.client.Clients;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.policies.internal.dispatch.Outcome;
import dev.ripen.policies.internal.queue.JobQueue;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.traces.internal.Workload;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The arrivals of a run, in order: a workload's own stream, merged with the jobs that follow from departures. It
 * numbers the jobs and puts their times on the host's clock. One thread calls at a time.
 */
public final class ArrivalStream implements Workload.Followers {
    /** Where the workload's own stream comes from. */
    public interface Source {
        /** The next job, filled in by the workload; null at the end. */
        @Nullable
        JobRecord next();
    }

    private final Workload workload;
    private final Source source;
    private final Supplier<JobRecord> blanks;

    /** The soonest follower is kept apart, as it is often the only one. */
    private @Nullable JobRecord follower;

    private final JobQueue laterFollowers = new JobQueue();
    private double nextTime;
    private @Nullable JobRecord upcoming;
    private double upcomingTime;
    private double lastDeparture;
    private final JobRecord.Continuation continuation = this::proceed;
    private double origin;
    private long offered;
    private long followed;
    private @Nullable IntToDoubleFunction patience;
    private @Nullable Clients clients;

    /** Takes the first job from the source. {@code blanks} supplies the jobs for followers. */
    public ArrivalStream(Workload workload, Source source, Supplier<JobRecord> blanks) {
        this.workload = workload;
        this.source = source;
        this.blanks = blanks;
        fetch(Double.NEGATIVE_INFINITY);
        nextTime = upcomingTime;
    }

    /** Gives each job a deadline, so long after its arrival as this says for its class. */
    public ArrivalStream withPatience(@Nullable IntToDoubleFunction byClass) {
        patience = byClass;
        return this;
    }

    /** Lets these clients give up on jobs and retry them. The host must then call {@link #pollCancelled} at each instant. */
    public ArrivalStream withClients(@Nullable Clients senders) {
        clients = senders;
        return this;
    }

    public @Nullable Clients clients() {
        return clients;
    }
    /** The time of the next arrival, or at which a client gives up; infinity if there is neither. */
    public double nextTime() {
        return clients == null ? nextTime : Math.min(nextTime, clients.nextGiveUp());
    }
    /** Lets the clients that are due give up, until one cancels its job. The host must take that job out, whether it waits or runs. */
    public @Nullable JobRecord pollCancelled(double now) {
        JobRecord cancelled = null;
        while (cancelled == null && clients != null && clients.nextGiveUp() <= now) {
            lastDeparture = now;
            cancelled = clients.giveUp(now, this);
        }
        return cancelled;
    }

    /** The time of the next instant, given that of the system's own next event. Within rounding, the arrival sets it. */
    public double nextInstant(double event) {
        double arrival = nextTime();
        return arrival <= event + FloatTolerance.slack(event) ? arrival : event;
    }

    /** Whether the next job has arrived by {@code now}. */
    public boolean due(double now) {
        return nextTime <= now;
    }

    /** Takes the next job, which must be due. */
    public JobRecord take() {
        double time = nextTime;
        JobRecord job;
        if (follower != null && time < upcomingTime) {
            job = follower;
            follower = laterFollowers.isEmpty() ? null : (JobRecord) laterFollowers.removeFirst();
        } else {
            job = Objects.requireNonNull(upcoming);
            fetch(time);
        }
        nextTime = follower != null && follower.arrival < upcomingTime ? follower.arrival : upcomingTime;
        job.origin = origin;
        job.arrive(offered++, time);
        if (job.openEnded || job.continuation != null) {
            job.continuation = job.openEnded ? continuation : null;
        }
        if (patience != null) {
            job.deadline = time + patience.applyAsDouble(job.classIndex);
        }
        if (clients != null) {
            clients.arrived(job);
        }
        return job;
    }

    private boolean proceed(JobRecord job, double now) {
        lastDeparture = now;
        return workload.proceed(job, origin + now, this);
    }

    /** Lets the workload react to a departure. */
    public void left(JobRecord job, Outcome outcome, double now) {
        lastDeparture = now;
        workload.left(job, outcome, this);
        if (clients != null) {
            clients.left(job, outcome, now, this);
        }
    }

    @Override
    public JobSpec after(double delay) {
        JobRecord fresh = blanks.get();
        fresh.id = followed++;
        fresh.arrival = lastDeparture + delay;
        if (follower != null && follower.arrival <= fresh.arrival) {
            laterFollowers.add(fresh.arrival, fresh);
            return fresh;
        }
        if (follower != null) {
            laterFollowers.add(follower.arrival, follower);
        }
        follower = fresh;
        nextTime = fresh.arrival < upcomingTime ? fresh.arrival : upcomingTime;
        return fresh;
    }

    /**
     * Moves the clock's zero up to the next arrival, which an empty system allows.
     *
     * @return how far the clock was set back
     */
    public double rewind() {
        if (upcoming == null || upcoming.base == origin || follower != null) {
            return 0;
        }
        double shift = upcoming.base - origin;
        origin = upcoming.base;
        upcomingTime = upcoming.offset;
        nextTime = upcomingTime;
        return shift;
    }

    public long offered() {
        return offered;
    }

    /** Rounding must not let a job arrive before the one ahead of it, which came at {@code earliest}. */
    private void fetch(double earliest) {
        upcoming = source.next();
        double time = upcoming == null ? Double.POSITIVE_INFINITY : (upcoming.base - origin) + upcoming.offset;
        upcomingTime = time < earliest ? earliest : time;
    }
}
