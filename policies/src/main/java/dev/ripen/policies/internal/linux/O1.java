package dev.ripen.policies.internal.linux;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The O(1) scheduler of Linux 2.6.22. Each task gets a slice by its nice value, and then waits in the expired array
 * until all others have had theirs. Sleeping earns a better priority, and enough of it lets a task stay active unless
 * the expired ones starve. Waiting earns nothing until the task is picked.
 *
 * <p>Source: the behaviour of kernel/sched.c in Linux 2.6.22, which docs/reference/linux.md describes.
 */
public final class O1 extends LinuxPolicy<O1Task> {
    public static final PolicyType TYPE = SimplePolicyType.named("o1", "the O(1) scheduler of Linux 2.6.22", O1::new)
            .with(
                    Nice.PARAMETER,
                    Parameter.number("hz", "ticks per second, in which slices are counted")
                            .between(100, 1000)
                            .withDefault(1000),
                    Parameter.choice(
                            "waker",
                            "whether the wait after a wake-up counts as sleep in full, or at 38/128",
                            List.of("interrupt", "task")),
                    CPUS);

    private static final Comparator<O1Task> ORDER =
            Comparator.<O1Task>comparingInt(task -> task.priority).thenComparingLong(task -> task.sequence);
    private static final int NOBODY = 140;
    private static final int FULL_CREDIT = 128;

    private final long tick;
    private final int waitCredit;
    private PriorityArray active = new PriorityArray();
    private PriorityArray expired = new PriorityArray();
    private int bestExpired = NOBODY;
    private boolean starvationTimed;
    private long starvingSince;

    private O1(Settings settings) {
        super(settings);
        tick = (long) (NANOS / settings.number("hz"));
        waitCredit = settings.choice("waker", List.of("interrupt", "task")).equals("task") ? 38 : FULL_CREDIT;
    }

    @Override
    public double usualSlice() {
        return 0.1;
    }

    @Override
    O1Task fork(Job job, int niceValue) {
        O1Task task = new O1Task(niceValue, tick);
        task.job = job;
        task.sequence = sequence();
        active.add(task);
        return task;
    }

    @Override
    void wake(O1Task task, int niceValue, long slept) {
        // With no sleep between two bursts the task never left, and keeps its place.
        if (slept > 0 || niceValue != task.nice) {
            task.nice = niceValue;
            task.owedCredit = !task.credit(slept);
            task.wokeAt = clock();
            task.expired = false;
            task.sequence = sequence();
        }
        enqueue(task);
    }

    @Override
    O1Task takeNext() {
        if (active.isEmpty()) {
            PriorityArray empty = active;
            active = expired;
            expired = empty;
            newRound();
        }
        O1Task task = taskOf(active.removeFirst());
        task.expired = false;
        if (task.owedCredit) {
            int before = task.priority;
            task.credit(Math.min(clock() - task.wokeAt, 1000 * O1Task.MAX_SLEEP) * waitCredit / FULL_CREDIT);
            task.sequence = task.priority == before ? task.sequence : sequence();
            task.owedCredit = false;
        }
        task.startTurn(cpus);
        return task;
    }

    @Override
    void charge(long ran) {
        if (runnable() == 0) {
            newRound();
        }
        for (O1Task task : running) {
            task.run(nobodyWaits() ? runAlone(task, ran) : ran);
        }
    }

    @Override
    long turnLeft(O1Task task) {
        return task.turnLeft;
    }

    @Override
    @Nullable
    O1Task outranked(List<O1Task> candidates) {
        O1Task worst = Collections.max(candidates, ORDER);
        return active.best() < worst.priority ? worst : null;
    }

    @Override
    void putBack(O1Task task) {
        reschedule(task, clock());
        enqueue(task);
    }

    @Override
    void block(O1Task task) {
        reschedule(task, clock());
    }

    @Override
    void withdraw(O1Task task) {
        Objects.requireNonNull(task.array).remove(task);
    }

    /** In proportion to the task's slice. */
    @Override
    public int weight(Job job) {
        return (int) (new O1Task(niceOf(job), tick).slice() * Nice.USUAL_WEIGHT / (100 * MILLI));
    }

    /** The expired array comes first, and within an array the best priority. */
    @Override
    public int migrationRank(Job job) {
        O1Task task = taskOf(job);
        return task.priority + (task.array == expired ? 0 : NOBODY);
    }

    /** Plays the turns that ended while nobody waited, and returns the time that falls in the last one. */
    private long runAlone(O1Task task, long ran) {
        long left = ran;
        while (left > task.turnLeft) {
            long turn = Math.max(0, task.turnLeft);
            task.run(turn);
            left -= turn;
            boolean drained = task.sleepAverage == 0;
            reschedule(task, clock() - left);
            if (task.expired) {
                task.expired = false;
                newRound();
                // With no bonus left to lose, all further slices are alike.
                left = drained ? (left - 1) % task.slice() + 1 : left;
            }
            task.startTurn(cpus);
        }
        return left;
    }

    private void reschedule(O1Task task, long time) {
        if (task.sliceLeft <= 0) {
            task.rank();
            task.sliceLeft = task.slice();
            if (!starvationTimed) {
                starvationTimed = true;
                starvingSince = time;
            }
            task.expired = !task.interactive()
                    || task.staticPriority() > bestExpired
                    || time - starvingSince > O1Task.MAX_SLEEP * runnable();
        }
        if (task.turnLeft <= 0) {
            task.sequence = sequence();
        }
        task.pay();
    }

    private void enqueue(O1Task task) {
        if (task.expired) {
            expired.add(task);
            bestExpired = Math.min(bestExpired, task.staticPriority());
        } else {
            active.add(task);
        }
    }

    private void newRound() {
        starvationTimed = false;
        bestExpired = NOBODY;
    }
}
