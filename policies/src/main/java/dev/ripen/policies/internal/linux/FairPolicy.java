package dev.ripen.policies.internal.linux;

import dev.ripen.policies.Job;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What CFS and EEVDF share: weights, virtual runtimes, and the wake-ups that may yet preempt. */
abstract class FairPolicy<T extends FairTask> extends LinuxPolicy<T> {

    /** How many of its usual slices a task may be ahead of one that has a server to itself. */
    private static final int MAX_LEAD = 8;

    private final Set<T> woken = new LinkedHashSet<>();
    private boolean pickedSinceWake;

    FairPolicy(Settings settings) {
        super(settings);
    }

    /** What the kernel multiplies its default slices by on so many CPUs. */
    final int scaling() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.min(cpus, 8));
    }

    @Override
    public final int weight(Job job) {
        return Nice.weight(niceOf(job));
    }

    /** The waiting task of least virtual runtime. */
    abstract @Nullable T leftmost();

    /** Whether a task that has just woken takes the server of a running one. */
    abstract boolean preempts(T waker, T current);

    /** A running task's virtual runtime has grown by so much. */
    abstract void aged(T task, long virtual);

    final void woke(T task) {
        woken.add(task);
        pickedSinceWake = false;
    }

    final void picked(T task) {
        woken.remove(task);
        pickedSinceWake = true;
    }

    final void leftQueue(T task) {
        woken.remove(task);
    }

    @Override
    void charge(long ran) {
        if (pickedSinceWake && !woken.isEmpty()) {
            // They were passed over, and a wake-up is only one chance to preempt.
            woken.clear();
        }
        for (T task : running) {
            aged(task, task.run(ran));
        }
        if (servers > 1 && !running.isEmpty()) {
            keepTogether();
        }
    }

    @Override
    final @Nullable T outranked(List<T> candidates) {
        if (woken.isEmpty()) {
            return null;
        }
        T furthest = Collections.max(candidates, FairTask.ORDER);
        for (Iterator<T> wakers = woken.iterator(); wakers.hasNext(); ) {
            T waker = wakers.next();
            wakers.remove();
            boolean ordinary = TaskAttributes.SchedulingClass.of(waker.job()) == TaskAttributes.SchedulingClass.OTHER;
            if (furthest.nice == Nice.IDLE ? waker.nice != Nice.IDLE : ordinary && preempts(waker, furthest)) {
                return furthest;
            }
        }
        return null;
    }

    /**
     * A task cannot use more than one server, whatever its weight. One that has a server to itself would fall behind
     * without limit, and starve the others once it had to share, so it is drawn along.
     */
    private void keepTogether() {
        T waiter = nobodyWaits() ? null : leftmost();
        T leader = waiter == null ? Collections.max(running, FairTask.ORDER) : waiter;
        long least = leader.runtime - leader.virtual(Math.round(MAX_LEAD * usualSlice() * NANOS));
        for (T task : running) {
            long behind = least - task.runtime;
            if (behind > 0) {
                task.runtime = least;
                aged(task, behind);
            }
        }
    }
}
