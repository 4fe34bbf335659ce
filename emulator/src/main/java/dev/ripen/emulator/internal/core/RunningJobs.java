package dev.ripen.emulator.internal.core;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The running jobs that can be preempted. A policy sees it as a list that it cannot change. The list is gathered only
 * when it is read, so a policy that never preempts pays nothing for it.
 */
final class RunningJobs extends AbstractList<Task> implements RandomAccess {
    private final @Nullable Task[] byServer;
    private final int[] servers;
    private int size;
    private boolean stale;

    /** A view of the dispatcher's own row of servers. */
    RunningJobs(@Nullable Task[] byServer) {
        this.byServer = byServer;
        servers = new int[byServer.length];
    }

    /** So many such jobs have started, or with a negative number stopped. */
    void changed(int by) {
        size += by;
        stale = true;
    }

    @Override
    public Task get(int index) {
        if (stale) {
            gather();
        }
        return Objects.requireNonNull(byServer[servers[Objects.checkIndex(index, size)]]);
    }

    @Override
    public int size() {
        return size;
    }

    private void gather() {
        int found = 0;
        for (int server = 0; server < byServer.length; server++) {
            Task task = byServer[server];
            if (task != null && task.preemptible()) {
                servers[found++] = server;
            }
        }
        stale = false;
    }
}
