package dev.ripen.policies.internal.placement;

import dev.ripen.policies.internal.admission.AdmissionPolicy;
import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.Scheduler;
import dev.ripen.policies.internal.dispatch.SharedQueueScheduler;
import dev.ripen.policies.internal.queue.NextEventTree;
import dev.ripen.policies.internal.support.TaskStates;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Several queues, each with its own servers, policy and admission, and a {@link Placement} that shares the jobs among them. An
 * instant costs time only for the queues that it touches. One thread calls at a time.
 */
public final class PerQueueScheduler implements Scheduler {
    private final Dispatcher[] dispatchers;
    private final Scheduler[] queues;
    private final int serversEach;
    private final Placement placement;
    private final NextEventTree decisions;
    private final NextEventTree timeouts;

    /** The queues that may have a victim, those that have changed since the last round, and those with work for a free server. */
    private final BitSet unexamined = new BitSet();

    private final BitSet changed = new BitSet();
    private final BitSet fillable = new BitSet();

    /** The jobs that are in no queue for a while. */
    private final Set<JobRecord> held = new LinkedHashSet<>();

    private int present;

    /** The dispatchers must number their servers in a row, and have equally many. */
    public PerQueueScheduler(
            List<Dispatcher> each,
            int serversEach,
            Supplier<AdmissionPolicy> admission,
            Function<PerQueueScheduler, Placement> placement) {
        dispatchers = each.toArray(Dispatcher[]::new);
        queues = each.stream()
                .map(dispatcher -> new SharedQueueScheduler(dispatcher, admission.get()))
                .toArray(Scheduler[]::new);
        this.serversEach = serversEach;
        decisions = new NextEventTree(queues.length);
        timeouts = new NextEventTree(queues.length);
        this.placement = placement.apply(this);
    }

    int queues() {
        return queues.length;
    }

    int present(int queue) {
        return queues[queue].present();
    }

    TaskStates taskStates(int queue) {
        return dispatchers[queue].taskStates();
    }

    /** Takes a waiting job out of its queue, until it is {@linkplain #release released}. */
    void hold(JobRecord job, double now) {
        queues[job.queue].leave(job, now);
        held.add(job);
        touch(job.queue);
    }

    /** Puts a job that was held into a queue, which must admit every job. */
    void release(JobRecord job, int queue, double now) {
        held.remove(job);
        enqueue(job, queue, now);
    }

    /** Something other than its jobs may have changed a queue's next decision. */
    void touch(int queue) {
        unexamined.set(queue);
        changed.set(queue);
        fillable.set(queue, dispatchers[queue].hasFreeServer() && queues[queue].waiting() > 0);
        double timeout = queues[queue].nextTimeout();
        if (timeout != Double.POSITIVE_INFINITY || timeouts.firstTime() != Double.POSITIVE_INFINITY) {
            timeouts.set(queue, timeout, queue);
        }
    }

    private @Nullable JobRecord enqueue(JobRecord job, int queue, double now) {
        job.queue = queue;
        JobRecord dropped = queues[queue].offer(job, now);
        touch(queue);
        return dropped;
    }

    @Override
    public int servers() {
        return queues.length * serversEach;
    }

    @Override
    public int present() {
        return present;
    }

    @Override
    public @Nullable JobRecord offer(JobRecord job, double now) {
        JobRecord dropped = enqueue(job, placement.queueFor(job, now), now);
        present++;
        if (dropped != null) {
            left(dropped, false, now);
        }
        return dropped;
    }

    @Override
    public @Nullable JobRecord pollTimedOut(double now) {
        JobRecord job =
                timeouts.firstTime() == Double.POSITIVE_INFINITY ? null : queues[timeouts.first()].pollTimedOut(now);
        if (job != null) {
            left(job, false, now);
        }
        return job;
    }

    @Override
    public double nextTimeout() {
        return timeouts.firstTime();
    }

    @Override
    public void prepare(double now) {
        placement.balance(now);
    }

    @Override
    public int waiting() {
        return fillable.cardinality() * serversEach;
    }

    @Override
    public boolean hasWorkFor(int server) {
        return fillable.get(server / serversEach);
    }

    @Override
    public JobRecord start(int server, double now) {
        JobRecord job = queues[server / serversEach].start(server, now);
        placement.started(job, now);
        touch(job.queue);
        return job;
    }

    @Override
    public @Nullable JobRecord runningOn(int server) {
        return queues[server / serversEach].runningOn(server);
    }

    @Override
    public @Nullable JobRecord victim(double now) {
        JobRecord victim = placement.throttled(now);
        while (decisions.firstTime() <= now) {
            unexamined.set(decisions.first());
            decisions.set(decisions.first(), Double.POSITIVE_INFINITY, 0);
        }
        for (int queue = unexamined.nextSetBit(0);
                victim == null && queue >= 0;
                queue = unexamined.nextSetBit(queue + 1)) {
            victim = queues[queue].victim(now);
            if (victim == null) {
                unexamined.clear(queue);
                decisions.set(queue, queues[queue].nextDecision(now), queue);
            }
        }
        return victim;
    }

    @Override
    public void preempt(JobRecord job, double now) {
        queues[job.queue].preempt(job, now);
        touch(job.queue);
        placement.preempted(job, now);
    }

    @Override
    public void leave(JobRecord job, double now) {
        boolean ran = job.server != JobRecord.NO_SERVER;
        if (held.isEmpty() || !held.remove(job)) {
            queues[job.queue].leave(job, now);
        }
        left(job, ran, now);
    }

    private void left(JobRecord job, boolean ran, double now) {
        job.leftBehind = --present;
        touch(job.queue);
        placement.left(job, ran, now);
    }

    @Override
    public double nextDecision(double now) {
        return present == 0 ? Double.POSITIVE_INFINITY : Math.min(decisions.firstTime(), placement.nextBalance(now));
    }

    @Override
    public void called(int server, double now) {
        queues[server / serversEach].called(server, now);
    }

    @Override
    public void decided(int server, double now) {
        int own = server == JobRecord.NO_SERVER ? -1 : server / serversEach;
        if (own >= 0) {
            changed.set(own);
        }
        for (int queue = changed.nextSetBit(0); queue >= 0; queue = changed.nextSetBit(queue + 1)) {
            queues[queue].decided(queue == own ? server : JobRecord.NO_SERVER, now);
        }
        changed.clear();
    }

    @Override
    public void rewind(double seconds) {
        Arrays.stream(queues).forEach(queue -> queue.rewind(seconds));
        placement.rewind(seconds);
    }

    @Override
    public void drain(double now, Consumer<JobRecord> sink) {
        List.copyOf(held).forEach(job -> release(job, job.queue, now));
        Arrays.stream(queues).forEach(queue -> queue.drain(now, sink));
    }
}
