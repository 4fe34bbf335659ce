package dev.ripen.policies.internal.bandwidth;

import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.Scheduler;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds all the servers of another scheduler to one quota of CPU time, as a container's threads are. When it is spent, every
 * running job stands still on its server and none starts, until the next period.
 */
public final class CpuLimitScheduler implements Scheduler {
    private final Scheduler inner;
    private final CpuBandwidth pool;
    private final double usualFraction;
    private final @Nullable DispatchListener listener;

    /** By server: whether its job stands still, and the CPUs that it draws otherwise. */
    private final boolean[] suspended;

    private final double[] draws;

    private int suspendedCount;
    private boolean throttled;

    /** The idle servers whose throttled time has been counted, and until when. */
    private int countedIdle;

    private double countedUntil = Double.NaN;

    /** {@code usualFraction} is the part of its service that is CPU time, for a job that does not say. */
    public CpuLimitScheduler(
            Scheduler inner, CpuBandwidth pool, double usualFraction, @Nullable DispatchListener listener) {
        this.inner = inner;
        this.pool = pool;
        this.usualFraction = usualFraction;
        this.listener = listener;
        suspended = new boolean[inner.servers()];
        draws = new double[inner.servers()];
    }

    @Override
    public void prepare(double now) {
        throttled = pool.spent(now);
        if (!throttled) {
            inner.prepare(now);
        }
    }

    @Override
    public int waiting() {
        return throttled ? 0 : inner.waiting() + suspendedCount;
    }

    @Override
    public boolean hasWorkFor(int server) {
        return !throttled && (suspended[server] || inner.hasWorkFor(server));
    }

    @Override
    public JobRecord start(int server, double now) {
        JobRecord job = suspended[server] ? Objects.requireNonNull(inner.runningOn(server)) : inner.start(server, now);
        suspendedCount -= suspended[server] ? 1 : 0;
        suspended[server] = false;
        draws[server] = Double.isNaN(job.cpuTime) || job.service == 0 ? usualFraction : job.cpuTime / job.service;
        pool.draw(draws[server], now);
        return job;
    }

    @Override
    public @Nullable JobRecord runningOn(int server) {
        return suspended[server] ? null : inner.runningOn(server);
    }

    @Override
    public @Nullable JobRecord victim(double now) {
        if (!throttled) {
            return suspendedCount > 0 ? null : inner.victim(now);
        }
        return IntStream.range(0, suspended.length)
                .mapToObj(this::runningOn)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    @Override
    public void preempt(JobRecord job, double now) {
        pool.draw(-draws[job.server], now);
        if (!throttled) {
            inner.preempt(job, now);
            return;
        }
        if (listener != null) {
            listener.record(DispatchListener.Event.THROTTLED, job, job.server, now);
        }
        double resume = pool.nextChange(now);
        pool.throttled(Math.min(1, draws[job.server]) * (resume - now));
        job.suspend(now, resume);
        suspended[job.server] = true;
        suspendedCount++;
    }

    @Override
    public void leave(JobRecord job, double now) {
        if (job.server != JobRecord.NO_SERVER && suspended[job.server]) {
            suspended[job.server] = false;
            suspendedCount--;
        } else if (job.server != JobRecord.NO_SERVER) {
            pool.draw(-draws[job.server], now);
        }
        inner.leave(job, now);
    }

    @Override
    public double nextDecision(double now) {
        if (throttled && inner.present() > 0) {
            countThrottledStarts(now);
        }
        double own = inner.present() == 0 ? Double.POSITIVE_INFINITY : pool.nextChange(now);
        return throttled || suspendedCount > 0 ? own : Math.min(own, inner.nextDecision(now));
    }

    /** A job that finds a free thread while the quota is spent is throttled too, until the period ends. */
    private void countThrottledStarts(double now) {
        double resume = pool.nextChange(now);
        if (resume != countedUntil) {
            countedUntil = resume;
            countedIdle = 0;
        }
        int ready = Math.min(inner.waiting(), inner.servers() - (inner.present() - inner.waiting()));
        pool.throttled(Math.max(0, ready - countedIdle) * (resume - now));
        countedIdle = Math.max(countedIdle, ready);
    }

    /** Servers are meant to idle while the quota is spent, so no listener is to judge that. */
    @Override
    public void decided(int server, double now) {
        if (!throttled && suspendedCount == 0) {
            inner.decided(server, now);
        }
    }

    @Override
    public void rewind(double seconds) {
        countedUntil = Double.NaN;
        pool.rewind(seconds);
        inner.rewind(seconds);
    }

    @Override
    public int servers() {
        return inner.servers();
    }

    @Override
    public int present() {
        return inner.present();
    }

    @Override
    public @Nullable JobRecord offer(JobRecord job, double now) {
        return inner.offer(job, now);
    }

    @Override
    public @Nullable JobRecord pollTimedOut(double now) {
        return inner.pollTimedOut(now);
    }

    @Override
    public double nextTimeout() {
        return inner.nextTimeout();
    }

    @Override
    public void called(int server, double now) {
        inner.called(server, now);
    }

    @Override
    public void drain(double now, Consumer<JobRecord> sink) {
        pool.draw(0, now);
        inner.drain(now, sink);
    }
}
