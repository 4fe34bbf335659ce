package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.core.Feed;
import dev.ripen.emulator.internal.core.Task;
import dev.ripen.traces.internal.Workload;
import java.util.ArrayDeque;

/** Reuses tasks, so that a run in its steady state allocates nothing per job. One thread calls it. */
public final class TaskPool {
    private final ArrayDeque<Task> idle = new ArrayDeque<>();

    public Task take() {
        Task task = idle.pollLast();
        return task == null ? new Task() : task;
    }

    public void give(Task task) {
        task.owner = null;
        task.label = null;
        idle.addLast(task);
    }

    /** The workload's own stream, in tasks from this pool. */
    public Feed.Source streamOf(Workload workload) {
        return () -> {
            Task task = take();
            return workload.next(task) ? task : null;
        };
    }
}
