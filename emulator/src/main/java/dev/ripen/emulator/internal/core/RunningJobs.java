package dev.ripen.emulator.internal.core;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The running jobs that can be preempted, as a list that a policy cannot change. It is read only while no server is free. */
final class RunningJobs extends AbstractList<Task> implements RandomAccess {
    private final @Nullable Task[] byServer;
    private final @Nullable Task[] gathered;
    private @Nullable Task[] shown;
    private int size;

    /** A view of the dispatcher's own row of servers. */
    RunningJobs(@Nullable Task[] byServer) {
        this.byServer = byServer;
        gathered = new Task[byServer.length];
        shown = byServer;
        size = byServer.length;
    }

    /** This list, once it has left out the {@code pinned} jobs that cannot be preempted. */
    RunningJobs without(int pinned) {
        if (pinned > 0) {
            size = 0;
            for (Task task : byServer) {
                if (task != null && task.preemptible()) {
                    gathered[size++] = task;
                }
            }
            shown = gathered;
        } else if (shown != byServer) {
            size = byServer.length;
            shown = byServer;
        }
        return this;
    }

    @Override
    public Task get(int index) {
        return Objects.requireNonNull(shown[Objects.checkIndex(index, size)]);
    }

    @Override
    public int size() {
        return size;
    }
}
