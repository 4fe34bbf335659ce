package dev.ripen.emulator.internal.core;

import dev.ripen.policies.internal.dispatch.JobRecord;
import org.jspecify.annotations.Nullable;

/** When each running job will be done. Of two that end together, the earlier arrival comes first. */
public final class CompletionQueue {
    private final NextEventTree ends;
    private final @Nullable JobRecord[] byServer;

    public CompletionQueue(int servers) {
        ends = new NextEventTree(servers);
        byServer = new JobRecord[servers];
    }

    /** Notes what a server is running now; null for nothing. */
    public void set(int server, @Nullable JobRecord job) {
        byServer[server] = job;
        if (job == null) {
            ends.set(server, Double.POSITIVE_INFINITY, Long.MAX_VALUE);
        } else {
            ends.set(server, job.plannedEnd(), job.id);
        }
    }

    /** The earliest end; infinity if nothing runs. */
    public double first() {
        return ends.firstTime();
    }

    /** The job that ends first, if it is done by {@code now}. */
    public @Nullable JobRecord due(double now) {
        JobRecord first = byServer[ends.first()];
        return first != null && ends.firstTime() <= now + first.endSlack(now) ? first : null;
    }
}
