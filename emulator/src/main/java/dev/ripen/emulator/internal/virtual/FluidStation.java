package dev.ripen.emulator.internal.virtual;

import dev.ripen.policies.internal.dispatch.AdmissionController;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.policies.internal.support.FluidScheduler;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A station whose servers are divided among the jobs continuously. */
final class FluidStation implements Station {
    private final FluidScheduler fluid;
    private final AdmissionController controller;

    FluidStation(FluidScheduler fluid, AdmissionController controller) {
        this.fluid = fluid;
        this.controller = controller;
    }

    @Override
    public @Nullable JobRecord pollFinished(double now) {
        JobRecord task = (JobRecord) fluid.pollFinished(now);
        if (task != null) {
            controller.leave(task);
            task.finish = now;
            double wait = now - task.arrival - task.service;
            task.waited = wait > FloatTolerance.slack(now) ? wait : 0;
        }
        return task;
    }

    @Override
    public @Nullable JobRecord offer(JobRecord task, double now) {
        JobRecord dropped = controller.admit(task);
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
    public void withdraw(JobRecord task, double now) {
        controller.leave(task);
        fluid.remove(task, now);
    }

    @Override
    public double decide(double now) {
        return fluid.nextEvent();
    }

    @Override
    public int size() {
        return controller.present();
    }

    @Override
    public void rewind(double seconds) {
        // An empty fluid remembers no times.
    }

    @Override
    public void drain(double now, Consumer<JobRecord> sink) {
        fluid.drain(job -> {
            ((JobRecord) job).waitedAtLeast(now);
            sink.accept((JobRecord) job);
        });
    }
}
