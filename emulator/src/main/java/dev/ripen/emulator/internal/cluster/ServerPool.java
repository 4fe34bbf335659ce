package dev.ripen.emulator.internal.cluster;

import dev.ripen.policies.internal.support.FloatTolerance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The servers of a cluster, and the jobs that hold them: in order of their real ends, and of the ends that are expected. */
final class ServerPool {
    /** A job that has outrun its estimate is expected to end in so many seconds. */
    private static final double OVERRUN = 1;

    private static final Comparator<ClusterJob> BY_END =
            (one, other) -> one.end == other.end ? Long.compare(one.id, other.id) : Double.compare(one.end, other.end);
    private static final Comparator<ClusterJob> BY_DUE =
            (one, other) -> one.due == other.due ? Long.compare(one.id, other.id) : Double.compare(one.due, other.due);

    private final PriorityQueue<ClusterJob> byEnd = new PriorityQueue<>(BY_END);
    private final List<ClusterJob> byDue = new ArrayList<>();
    private int free;

    ServerPool(int servers) {
        free = servers;
    }

    int free() {
        return free;
    }

    /** The running jobs, in the order in which they are expected to end. */
    List<ClusterJob> running() {
        return byDue;
    }

    /** When a running job is expected to end. That is never in the past, so it can be later than for the next job. */
    static double expectedEnd(ClusterJob job, double now) {
        return job.due > now ? job.due : now + Math.min(OVERRUN, job.estimate());
    }

    void start(ClusterJob job, double now) {
        if (job.width > free) {
            throw new IllegalStateException("job " + job.id + " needs " + job.width + " servers of " + free);
        }
        free -= job.width;
        job.begin(now);
        job.due = now + job.estimate();
        job.end = now + job.service;
        byEnd.add(job);
        byDue.add(-1 - Collections.binarySearch(byDue, job, BY_DUE), job);
    }

    /** Infinity if no job runs. */
    double nextEnd() {
        return byEnd.isEmpty() ? Double.POSITIVE_INFINITY : byEnd.element().end;
    }

    /** Frees the servers of a job that has ended by now, and returns it; null if there is none. */
    @Nullable
    ClusterJob pollFinished(double now) {
        if (nextEnd() > now + FloatTolerance.slack(now)) {
            return null;
        }
        ClusterJob job = byEnd.remove();
        byDue.remove(Collections.binarySearch(byDue, job, BY_DUE));
        free += job.width;
        job.finish = now;
        return job;
    }
}
