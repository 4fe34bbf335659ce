package dev.ripen.policies.internal.dispatch;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The running jobs that can be preempted, as a list that a policy cannot change. It is read only while no server is free. */
final class RunningJobs extends AbstractList<JobRecord> implements RandomAccess {
    private final @Nullable JobRecord[] byServer;
    private final @Nullable JobRecord[] gathered;

    private int size;

    /** A view of the dispatcher's own row of servers. */
    RunningJobs(@Nullable JobRecord[] byServer) {
        this.byServer = byServer;
        gathered = new JobRecord[byServer.length];
    }

    /** This list, once it has left out the {@code pinned} jobs that cannot be preempted. */
    RunningJobs without(int pinned) {
        size = byServer.length - pinned;
        for (int server = 0, found = 0; pinned > 0 && found < size; server++) {
            JobRecord job = byServer[server];
            if (job != null && job.preemptible()) {
                gathered[found++] = job;
            }
        }
        return this;
    }

    @Override
    public JobRecord get(int index) {
        return Objects.requireNonNull((size == byServer.length ? byServer : gathered)[Objects.checkIndex(index, size)]);
    }

    @Override
    public int size() {
        return size;
    }
}
