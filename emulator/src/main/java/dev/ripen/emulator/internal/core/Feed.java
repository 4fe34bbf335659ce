package dev.ripen.emulator.internal.core;

import dev.ripen.policies.internal.parts.JobQueue;
import dev.ripen.policies.internal.parts.Rounding;
import dev.ripen.traces.internal.Workload;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The arrivals of a run, in order: a workload's own stream, merged with the jobs that follow from completions. It
 * numbers the jobs and puts their times on the host's clock. One thread calls at a time.
 */
public final class Feed {
    /** Where the workload's own stream comes from. */
    public interface Source {
        /** The next job, filled in by the workload; null at the end. */
        @Nullable
        Task next();
    }

    private final Workload workload;
    private final Source source;
    private final Supplier<Task> blanks;
    private final JobQueue followers = new JobQueue();
    private @Nullable Task upcoming;
    private double upcomingTime;
    private Task spare;
    private double origin;
    private long offered;
    private long followed;

    /** Takes the first job from the source. {@code blanks} supplies the tasks for followers. */
    public Feed(Workload workload, Source source, Supplier<Task> blanks) {
        this.workload = workload;
        this.source = source;
        this.blanks = blanks;
        spare = blanks.get();
        fetch();
    }

    /** The time of the next arrival; infinity if there is none. */
    public double nextTime() {
        return followers.isEmpty() ? upcomingTime : Math.min(upcomingTime, followers.firstKey());
    }

    /** The time of the next instant, given that of the system's own next event. Within rounding, the arrival sets it. */
    public double nextInstant(double event) {
        double arrival = nextTime();
        return arrival <= event + Rounding.slack(event) ? arrival : event;
    }

    /** The next job, if it has arrived by {@code now}. */
    public @Nullable Task poll(double now) {
        double time = nextTime();
        if (time > now) {
            return null;
        }
        Task task;
        if (upcoming != null && time == upcomingTime) {
            task = upcoming;
            fetch();
            // Rounding must not let a job arrive before the one ahead of it.
            upcomingTime = Math.max(upcomingTime, time);
        } else {
            task = (Task) followers.removeFirst();
        }
        task.origin = origin;
        task.arrive(offered++, time);
        return task;
    }

    /** Lets the workload react to a completion. */
    public void completed(Task task, double now) {
        if (workload.follow(task, spare)) {
            spare.id = followed++;
            followers.add(now + spare.offset, spare);
            spare = blanks.get();
        }
    }

    /**
     * Moves the clock's zero up to the next arrival, which an empty system allows.
     *
     * @return how far the clock was set back
     */
    public double rewind() {
        if (upcoming == null || upcoming.base == origin || !followers.isEmpty()) {
            return 0;
        }
        double shift = upcoming.base - origin;
        origin = upcoming.base;
        upcomingTime = upcoming.offset;
        return shift;
    }

    public long offered() {
        return offered;
    }

    private void fetch() {
        upcoming = source.next();
        upcomingTime = upcoming == null ? Double.POSITIVE_INFINITY : (upcoming.base - origin) + upcoming.offset;
    }
}
