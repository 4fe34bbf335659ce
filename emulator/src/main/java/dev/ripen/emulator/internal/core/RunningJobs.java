package dev.ripen.emulator.internal.core;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The running jobs that can be preempted, in no order. A policy sees it as a list that it cannot change. */
final class RunningJobs extends AbstractList<Task> implements RandomAccess {
    private final @Nullable Task[] byServer;
    private final int[] servers;
    private final int[] placeOf;
    private int size;

    /** A view of the dispatcher's own row of servers. */
    RunningJobs(@Nullable Task[] byServer) {
        this.byServer = byServer;
        servers = new int[byServer.length];
        placeOf = new int[byServer.length];
    }

    void include(int server) {
        placeOf[server] = size;
        servers[size++] = server;
    }

    void exclude(int server) {
        int moved = servers[--size];
        servers[placeOf[server]] = moved;
        placeOf[moved] = placeOf[server];
    }

    @Override
    public Task get(int index) {
        return Objects.requireNonNull(byServer[servers[Objects.checkIndex(index, size)]]);
    }

    @Override
    public int size() {
        return size;
    }
}
