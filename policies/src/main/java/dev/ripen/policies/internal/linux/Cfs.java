package dev.ripen.policies.internal.linux;

import dev.ripen.policies.Job;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The Completely Fair Scheduler of Linux 5.15: the task that has had least virtual runtime runs, for its weight's
 * share of a period. A sleeper comes back at most half a latency behind the others.
 *
 * <p>Source: https://docs.kernel.org/scheduler/sched-design-CFS.html
 */
public final class Cfs extends FairPolicy<FairTask> {
    public static final PolicyType TYPE = SimplePolicyType.named(
                    "cfs", "the Completely Fair Scheduler of Linux 5.15", Cfs::new)
            .with(
                    Nice.PARAMETER,
                    slice("latency", "the period in which every task runs, by default 6ms on one server")
                            .tunable(),
                    slice("granularity", "the shortest slice, by default an eighth of the latency"),
                    slice("wakeup", "the lead that lets a woken task preempt, by default a sixth of the latency"),
                    CPUS);

    private final TreeSet<FairTask> waiting = new TreeSet<>(FairTask.ORDER);
    private final long latency;
    private final long granularity;
    private final long wakeup;
    private long leastRuntime;
    private long totalWeight;

    private Cfs(Settings settings) {
        super(settings);
        latency = nanos(settings, "latency", 6e-3 * scaling());
        granularity = nanos(settings, "granularity", Math.max(1e-6, (double) latency / NANOS / 8));
        wakeup = nanos(settings, "wakeup", Math.max(1e-6, (double) latency / NANOS / 6));
    }

    @Override
    public double usualSlice() {
        return (double) Math.max(latency / 4, granularity) / NANOS;
    }

    @Override
    FairTask fork(Job job, int niceValue) {
        FairTask task = new FairTask();
        task.job = job;
        task.nice = niceValue;
        totalWeight += task.weight();
        followLeast();
        task.runtime = leastRuntime + task.virtual(slice(task, runnable() + 1));
        putBack(task);
        woke(task);
        return task;
    }

    @Override
    void wake(FairTask task, int niceValue, long slept) {
        task.nice = niceValue;
        totalWeight += task.weight();
        // With no sleep between two bursts the task never left, and keeps what it is owed.
        if (slept > 0) {
            followLeast();
            task.runtime += Math.max(0, leastRuntime - latency / 2 - task.runtime);
        }
        putBack(task);
        woke(task);
    }

    @Override
    FairTask takeNext() {
        FairTask task = Objects.requireNonNull(waiting.pollFirst());
        picked(task);
        task.ran = 0;
        return task;
    }

    @Override
    void charge(long ran) {
        super.charge(ran);
        followLeast();
    }

    @Override
    void aged(FairTask task, long virtual) {}

    @Override
    long turnLeft(FairTask task) {
        long slice = slice(task, runnable());
        long lead = task.runtime - waiting.first().runtime;
        long untilAhead = (long) Math.ceil((double) (slice - lead) * task.weight() / Nice.USUAL_WEIGHT);
        return Math.min(slice - task.ran, Math.max(granularity - task.ran, untilAhead));
    }

    @Override
    boolean preempts(FairTask waker, FairTask current) {
        return current.runtime - waker.runtime > waker.virtual(wakeup);
    }

    @Override
    @Nullable
    FairTask leftmost() {
        return waiting.isEmpty() ? null : waiting.first();
    }

    @Override
    void putBack(FairTask task) {
        task.sequence = sequence();
        waiting.add(task);
    }

    @Override
    void block(FairTask task) {
        totalWeight -= task.weight();
    }

    @Override
    void withdraw(FairTask task) {
        waiting.remove(task);
        leftQueue(task);
        block(task);
    }

    @Override
    void emigrate(FairTask task) {
        task.runtime -= leastRuntime;
    }

    @Override
    void immigrate(FairTask task) {
        task.runtime += leastRuntime;
    }

    /** A task's share of the period, on all servers together. */
    private long slice(FairTask task, int tasks) {
        double period = Math.max((double) latency, (double) granularity * tasks / servers);
        double share = Math.min(1, (double) task.weight() * servers / (double) totalWeight);
        return Math.max(granularity, Math.round(period * share));
    }

    private void followLeast() {
        FairTask least = leftmost();
        for (FairTask task : running) {
            least = least == null || task.runtime - least.runtime < 0 ? task : least;
        }
        if (least != null) {
            leastRuntime += Math.max(0, least.runtime - leastRuntime);
        }
    }
}
