package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.core.CompletionQueue;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.Scheduler;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A station in which each server runs one job at a time. */
final class DispatchingStation implements Station {
    private final Scheduler scheduler;
    private final CompletionQueue ends;

    /** A stack of the free servers. */
    private final int[] idle;

    private int free;

    /** As of the last decision. Most runs have no timeouts, and are spared a look for them at every instant. */
    private double nextTimeout = Double.POSITIVE_INFINITY;

    DispatchingStation(Scheduler scheduler) {
        this.scheduler = scheduler;
        free = scheduler.servers();
        ends = new CompletionQueue(free);
        idle = new int[free];
        Arrays.setAll(idle, i -> idle.length - 1 - i);
    }

    @Override
    public @Nullable JobRecord pollFinished(double now) {
        JobRecord job = ends.due(now);
        for (; job != null && job.extend(now); job = ends.due(now)) {
            ends.set(job.server, job);
        }
        if (job != null) {
            withdraw(job, now);
        }
        return job;
    }

    @Override
    public @Nullable JobRecord pollTimedOut(double now) {
        return nextTimeout == Double.POSITIVE_INFINITY ? null : scheduler.pollTimedOut(now);
    }

    @Override
    public @Nullable JobRecord offer(JobRecord job, double now) {
        return scheduler.offer(job, now);
    }

    @Override
    public void withdraw(JobRecord job, double now) {
        if (job.server != JobRecord.NO_SERVER) {
            vacate(job.server);
        }
        scheduler.leave(job, now);
    }

    @Override
    public double decide(double now) {
        scheduler.prepare(now);
        while (true) {
            // The server that was freed last is filled first.
            for (int at = free - 1; at >= 0 && scheduler.waiting() > 0; at--) {
                int server = idle[at];
                if (scheduler.hasWorkFor(server)) {
                    idle[at] = idle[--free];
                    ends.set(server, scheduler.start(server, now));
                }
            }
            JobRecord victim = scheduler.victim(now);
            if (victim == null) {
                break;
            }
            int server = victim.server;
            scheduler.preempt(victim, now);
            if (scheduler.hasWorkFor(server)) {
                ends.set(server, scheduler.start(server, now));
            } else {
                vacate(server);
            }
        }
        scheduler.decided(JobRecord.NO_SERVER, now);
        double decision = scheduler.nextDecision(now);
        nextTimeout = scheduler.nextTimeout();
        decision = nextTimeout < decision ? nextTimeout : decision;
        return decision < ends.first() ? decision : ends.first();
    }

    @Override
    public int size() {
        return scheduler.present();
    }

    @Override
    public void rewind(double seconds) {
        scheduler.rewind(seconds);
    }

    @Override
    public void drain(double now, Consumer<JobRecord> sink) {
        scheduler.drain(now, sink);
    }

    private void vacate(int server) {
        idle[free++] = server;
        ends.set(server, null);
    }
}
