package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.core.CompletionQueue;
import dev.ripen.policies.internal.dispatch.AdmissionController;
import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A station in which each server runs one job at a time. */
final class DispatchingStation implements Station {
    private final Dispatcher dispatcher;
    private final AdmissionController controller;
    private final CompletionQueue ends;

    /** A stack of the free servers. */
    private final int[] free;

    DispatchingStation(Dispatcher dispatcher, AdmissionController controller) {
        this.controller = controller;
        this.dispatcher = dispatcher;
        int servers = dispatcher.freeServers();
        ends = new CompletionQueue(servers);
        free = new int[servers];
        Arrays.setAll(free, i -> servers - 1 - i);
    }

    @Override
    public @Nullable JobRecord pollFinished(double now) {
        JobRecord job = ends.due(now);
        if (job != null) {
            release(job, now);
            controller.leave(job);
        }
        return job;
    }

    @Override
    public @Nullable JobRecord pollTimedOut(double now) {
        JobRecord job = dispatcher.overdue(now);
        if (job != null) {
            withdraw(job, now);
        }
        return job;
    }

    @Override
    public @Nullable JobRecord offer(JobRecord job, double now) {
        JobRecord dropped = controller.admit(job);
        if (dropped != job) {
            if (dropped != null) {
                takeOut(dropped, now);
            }
            dispatcher.add(job, now);
        }
        return dropped;
    }

    @Override
    public void withdraw(JobRecord job, double now) {
        controller.leave(job);
        takeOut(job, now);
    }

    @Override
    public double decide(double now) {
        while (dispatcher.freeServers() > 0 && dispatcher.waiting() > 0) {
            start(free[dispatcher.freeServers() - 1], now);
        }
        for (JobRecord victim = dispatcher.victim(now); victim != null; victim = dispatcher.victim(now)) {
            int server = victim.server;
            dispatcher.preempt(victim, now);
            start(server, now);
        }
        dispatcher.decided(JobRecord.NO_SERVER, now);
        double decision = dispatcher.nextDecision(now);
        decision = dispatcher.nextTimeout() < decision ? dispatcher.nextTimeout() : decision;
        return decision < ends.first() ? decision : ends.first();
    }

    @Override
    public int size() {
        return controller.present();
    }

    @Override
    public void rewind(double seconds) {
        dispatcher.rewind(seconds);
    }

    @Override
    public void drain(double now, Consumer<JobRecord> sink) {
        dispatcher.drainWaiting(now, sink);
        dispatcher.forEachRunning(sink);
    }

    private void start(int server, double now) {
        ends.set(server, dispatcher.start(server, now));
    }

    private void takeOut(JobRecord job, double now) {
        if (job.server == JobRecord.NO_SERVER) {
            dispatcher.remove(job, now);
        } else {
            release(job, now);
        }
    }

    private void release(JobRecord job, double now) {
        free[dispatcher.freeServers()] = job.server;
        ends.set(job.server, null);
        dispatcher.finish(job, now);
    }
}
