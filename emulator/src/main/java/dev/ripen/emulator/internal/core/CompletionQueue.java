package dev.ripen.emulator.internal.core;

import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.queue.NextEventTree;
import org.jspecify.annotations.Nullable;

/** When each running job will be done. Of two that end together, the earlier arrival comes first. */
public final class CompletionQueue {
    private final NextEventTree ends;
    private final @Nullable JobRecord[] byServer;
    private @Nullable JobRecord first;
    private double firstEnd = Double.POSITIVE_INFINITY;

    public CompletionQueue(int servers) {
        ends = new NextEventTree(servers);
        byServer = new JobRecord[servers];
    }

    /** Notes what a server is running now; null for nothing. */
    public void set(int server, @Nullable JobRecord job) {
        double end = job == null ? Double.POSITIVE_INFINITY : job.plannedEnd();
        if (byServer.length == 1) {
            first = job;
            firstEnd = end;
        } else {
            byServer[server] = job;
            ends.set(server, end, job == null ? Long.MAX_VALUE : job.id);
            first = byServer[ends.first()];
            firstEnd = ends.firstTime();
        }
    }

    /** The earliest end; infinity if nothing runs. */
    public double first() {
        return firstEnd;
    }

    /** The job that ends first, if it is done by {@code now}. */
    public @Nullable JobRecord due(double now) {
        return first != null && firstEnd <= now + first.endSlack(now) ? first : null;
    }
}
