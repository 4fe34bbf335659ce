package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.core.Door;
import dev.ripen.emulator.internal.core.Task;
import dev.ripen.policies.internal.parts.Fluid;
import dev.ripen.policies.internal.parts.Rounding;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A station whose servers are divided among the jobs continuously. */
final class SharingStation implements Station {
    private final Fluid fluid;
    private final Door door;

    SharingStation(Fluid fluid, Door door) {
        this.fluid = fluid;
        this.door = door;
    }

    @Override
    public @Nullable Task pollFinished(double now) {
        Task task = (Task) fluid.pollFinished(now);
        if (task != null) {
            door.leave(task);
            task.finish = now;
            double wait = now - task.arrival - task.service;
            task.waited = wait > Rounding.slack(now) ? wait : 0;
        }
        return task;
    }

    @Override
    public @Nullable Task offer(Task task, double now) {
        Task dropped = door.admit(task);
        if (dropped != task) {
            if (dropped != null) {
                fluid.remove(dropped, now);
            }
            task.start = now;
            fluid.add(task, now);
        }
        return dropped;
    }

    @Override
    public void withdraw(Task task, double now) {
        door.leave(task);
        fluid.remove(task, now);
    }

    @Override
    public double decide(double now) {
        return fluid.nextEvent();
    }

    @Override
    public int size() {
        return door.present();
    }

    @Override
    public void rewind(double seconds) {
        // An empty fluid remembers no times.
    }

    @Override
    public void drain(double now, Consumer<Task> sink) {
        fluid.drain(job -> sink.accept((Task) job));
    }
}
