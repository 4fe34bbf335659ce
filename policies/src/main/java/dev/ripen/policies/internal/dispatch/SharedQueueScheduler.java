package dev.ripen.policies.internal.dispatch;

import dev.ripen.policies.internal.admission.AdmissionPolicy;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One queue from which every server takes its jobs. */
public final class SharedQueueScheduler implements Scheduler {
    private final Dispatcher dispatcher;
    private final AdmissionController admission;

    public SharedQueueScheduler(Dispatcher dispatcher, AdmissionPolicy rule) {
        this.dispatcher = dispatcher;
        admission = new AdmissionController(rule);
    }

    @Override
    public int servers() {
        return dispatcher.servers();
    }

    @Override
    public int present() {
        return admission.present();
    }

    @Override
    public @Nullable JobRecord offer(JobRecord job, double now) {
        JobRecord dropped = admission.admit(job);
        if (dropped != job) {
            if (dropped != null) {
                dispatcher.remove(dropped, now);
            }
            dispatcher.add(job, now);
        }
        return dropped;
    }

    @Override
    public @Nullable JobRecord pollTimedOut(double now) {
        JobRecord job = dispatcher.overdue(now);
        if (job != null) {
            leave(job, now);
        }
        return job;
    }

    @Override
    public double nextTimeout() {
        return dispatcher.nextTimeout();
    }

    @Override
    public int waiting() {
        return dispatcher.waiting();
    }

    @Override
    public boolean hasWorkFor(int server) {
        return dispatcher.waiting() > 0;
    }

    @Override
    public JobRecord start(int server, double now) {
        return dispatcher.start(server, now);
    }

    @Override
    public @Nullable JobRecord runningOn(int server) {
        return dispatcher.runningOn(server);
    }

    @Override
    public @Nullable JobRecord victim(double now) {
        return dispatcher.victim(now);
    }

    @Override
    public void preempt(JobRecord job, double now) {
        dispatcher.preempt(job, now);
    }

    @Override
    public void leave(JobRecord job, double now) {
        if (job.server == JobRecord.NO_SERVER) {
            dispatcher.remove(job, now);
        } else {
            dispatcher.finish(job, now);
        }
        admission.leave(job);
    }

    @Override
    public double nextDecision(double now) {
        return dispatcher.nextDecision(now);
    }

    @Override
    public void called(int server, double now) {
        dispatcher.called(server, now);
    }

    @Override
    public void decided(int server, double now) {
        dispatcher.decided(server, now);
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
}
