package dev.ripen.policies.internal.linux;

import dev.ripen.policies.Job;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * EEVDF as in Linux 6.12. A task is eligible while its virtual runtime is at most the weighted mean, and the eligible
 * one with the earliest virtual deadline runs. What a task is owed, or owes, is kept while it sleeps.
 *
 * <p>Source: https://docs.kernel.org/scheduler/sched-eevdf.html
 */
public final class Eevdf extends FairPolicy<EevdfTask> {
    public static final PolicyType TYPE = SimplePolicyType.named(
                    "eevdf", "the EEVDF scheduler of Linux 6.12", Eevdf::new)
            .with(
                    Nice.PARAMETER,
                    slice("slice", "the time that a task asks for at once, by default 0.75ms on one server")
                            .perClass()
                            .tunable(),
                    CPUS);

    /** At the usual 250 Hz. */
    private static final long TICK = 4 * MILLI;

    private final DeadlineTree waiting = new DeadlineTree();
    private final long[] slices;
    private final double usualSlice;
    private long totalWeight;

    /** The sum of weight x runtime. It wraps, but its distance from that of a member's runtime is right. */
    private long weightedRuntime;

    private Eevdf(Settings settings) {
        super(settings);
        slices = Arrays.stream(settings.perClass("slice", 0.75e-3 * scaling()))
                .mapToLong(seconds -> Math.round(seconds * NANOS))
                .toArray();
        usualSlice = Arrays.stream(slices).average().orElse(MILLI) / NANOS;
    }

    @Override
    public double usualSlice() {
        return usualSlice;
    }

    @Override
    EevdfTask fork(Job job, int niceValue) {
        EevdfTask task = new EevdfTask();
        task.job = job;
        place(task, niceValue);
        task.request(task.slice / 2);
        enqueue(task);
        woke(task);
        return task;
    }

    @Override
    void wake(EevdfTask task, int niceValue, long slept) {
        woke(task);
        if (task.delayed) {
            task.delayed = false;
            boolean sameTerms =
                    niceValue == task.nice && task.slice == slices[task.job().classIndex()];
            if (sameTerms && meanRuntime() - task.runtime <= 0) {
                return;
            }
            task.lag = Math.min(0, lag(task));
            waiting.remove(task);
            discount(task);
        }
        place(task, niceValue);
        task.request(task.slice);
        enqueue(task);
    }

    @Override
    EevdfTask takeNext() {
        EevdfTask task = best();
        for (; task.delayed; task = best()) {
            release(task);
        }
        waiting.remove(task);
        picked(task);
        return task;
    }

    @Override
    void charge(long ran) {
        boolean alone = nobodyWaits();
        // An idle server has picked every delayed task.
        while (alone && running.size() < servers && waiting.leftmost() != null) {
            release(best());
        }
        long left = ran;
        // Each slice that ends is a pick, which may meet delayed tasks. Once they are gone, all slices are alike.
        while (alone && waiting.leftmost() != null) {
            EevdfTask first = Collections.min(running, Comparator.comparingLong(task -> task.sliceLeft));
            long step = Math.max(0, first.sliceLeft);
            if (step >= left) {
                break;
            }
            run(step);
            left -= step;
            first.request(first.slice);
            releaseBefore(first);
        }
        run(left);
        for (EevdfTask task : running) {
            if (alone && task.sliceLeft < 0) {
                task.request(Math.floorMod(task.sliceLeft, task.slice));
            }
        }
    }

    @Override
    void aged(EevdfTask task, long virtual) {
        weightedRuntime += task.weight() * virtual;
    }

    @Override
    long turnLeft(EevdfTask task) {
        return task.sliceLeft;
    }

    @Override
    boolean preempts(EevdfTask waker, EevdfTask current) {
        long mean = meanRuntime();
        EevdfTask next = waiting.earliestUpTo(mean);
        return next != null
                && next.sequence == waker.sequence
                && (current.runtime - mean > 0
                        || (waker.slice < current.slice && waker.deadline - current.deadline < 0));
    }

    @Override
    @Nullable
    EevdfTask leftmost() {
        return waiting.leftmost();
    }

    @Override
    void putBack(EevdfTask task) {
        if (task.sliceLeft <= 0) {
            task.request(task.slice);
        }
        enqueue(task);
    }

    @Override
    void block(EevdfTask task) {
        putBack(task);
        // A task with no owner has ended, and will not wake.
        task.delayed = task.job().owner() != null && task.runtime - meanRuntime() > 0;
        if (!task.delayed) {
            withdraw(task);
        }
    }

    @Override
    void withdraw(EevdfTask task) {
        task.lag = lag(task);
        waiting.remove(task);
        leftQueue(task);
        discount(task);
    }

    @Override
    public boolean stillQueued(String owner, double now) {
        EevdfTask task = sleeper(owner, now);
        return task != null && task.delayed && runnable() > 0;
    }

    @Override
    void emigrate(EevdfTask task) {
        if (task.delayed) {
            release(task);
        }
    }

    private void run(long time) {
        super.charge(time);
        running.forEach(task -> task.sliceLeft -= time);
    }

    /** Lets go of the delayed tasks that a pick would prefer to this running one. */
    private void releaseBefore(EevdfTask current) {
        while (true) {
            long mean = meanRuntime();
            EevdfTask task = waiting.earliestUpTo(mean);
            if (task == null || (current.runtime - mean <= 0 && current.deadline - task.deadline < 0)) {
                return;
            }
            release(task);
        }
    }

    private void release(EevdfTask task) {
        withdraw(task);
        task.delayed = false;
        task.lag = Math.min(0, task.lag);
    }

    /** With several servers the eligible tasks may all be running; then the least served one comes next. */
    private EevdfTask best() {
        EevdfTask task = waiting.earliestUpTo(meanRuntime());
        return task == null ? Objects.requireNonNull(waiting.leftmost()) : task;
    }

    /** Sets the runtime of a task that joins, so that it has the same lag once its own weight has moved the mean. */
    private void place(EevdfTask task, int niceValue) {
        task.nice = niceValue;
        task.slice = slices[task.job().classIndex()];
        if (totalWeight > 0) {
            task.runtime = meanRuntime()
                    - Math.round((double) task.lag * (double) (totalWeight + task.weight()) / (double) totalWeight);
        }
        totalWeight += task.weight();
        weightedRuntime += task.weight() * task.runtime;
    }

    private void enqueue(EevdfTask task) {
        task.sequence = sequence();
        waiting.add(task);
    }

    private void discount(EevdfTask task) {
        totalWeight -= task.weight();
        weightedRuntime -= task.weight() * task.runtime;
    }

    private long lag(EevdfTask task) {
        long limit = task.virtual(Math.max(2 * task.slice, TICK));
        return Math.max(-limit, Math.min(limit, meanRuntime() - task.runtime));
    }

    /** Rounded down, so that comparing a runtime with it is exact. */
    private long meanRuntime() {
        long near = (running.isEmpty() ? Objects.requireNonNull(waiting.leftmost()) : running.get(0)).runtime;
        return near + Math.floorDiv(weightedRuntime - totalWeight * near, totalWeight);
    }
}
