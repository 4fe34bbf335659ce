package dev.ripen.policies.internal.linux;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.HasTimeSlice;
import dev.ripen.policies.internal.support.OwnerTable;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.RemembersOwners;
import dev.ripen.policies.internal.support.TaskStates;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the Linux policies share: one task for each owner, remembered while it sleeps, and a clock of whole
 * nanoseconds, so that both engines take the same decisions. The clock may wrap, so only differences count.
 *
 * <p>A job with no owner, or whose owner has a job present already, is a new task that ends with the job.
 */
abstract class LinuxPolicy<T extends SchedEntity>
        implements Policy, HasTimeSlice, RemembersOwners, TaskStates, PolicyTraits.Declared {
    static final Parameter CPUS = Parameter.of(
                    Parameter.Kind.INTEGER, "cpus", "the CPUs by which slices are scaled, if not the servers")
            .between(1, 1e6);
    static final double NANOS = 1e9;
    static final long MILLI = 1_000_000;

    /** Beyond this many, the task that has slept longest is forgotten. */
    private static final int MAX_SLEEPERS = 200_000;

    final int servers;
    final int cpus;
    final List<T> running = new ArrayList<>();

    private final int[] nice;
    private int maxSleepers = MAX_SLEEPERS;
    private int mostPresent;
    private IdentityHashMap<Job, T> present = new IdentityHashMap<>();
    private final Map<String, T> sleepers = new LinkedHashMap<>();
    private long epoch;
    private long clock;
    private long sequences;

    LinuxPolicy(Settings settings) {
        servers = settings.servers();
        cpus = (int) settings.number(CPUS.key(), servers);
        nice = Nice.read(settings);
    }

    /** A new task joins the queue. */
    abstract T fork(Job job, int niceValue);

    /** A task that has slept so long joins the queue. */
    abstract void wake(T task, int niceValue, long slept);

    /** Removes the waiting task that runs next. */
    abstract T takeNext();

    /** The running tasks have each had so much more time. */
    abstract void charge(long ran);

    /** How much longer a running task may keep a server that others wait for. */
    abstract long turnLeft(T task);

    /** A running task that should yield to a waiting one although its turn is not over. */
    abstract @Nullable T outranked(List<T> candidates);

    /** A task that was running waits again. */
    abstract void putBack(T task);

    /** A task that was running has ended its burst. */
    abstract void block(T task);

    /** A waiting task leaves. */
    abstract void withdraw(T task);

    /** A sleeping task leaves for another CPU, whose virtual time is not this one's. */
    void emigrate(T task) {}

    void immigrate(T task) {}

    @Override
    public final @Nullable Object detach(String owner, double now) {
        advance(now);
        T task = sleepers.remove(owner);
        if (task != null) {
            emigrate(task);
        }
        return task;
    }

    @Override
    @SuppressWarnings("unchecked") // it comes from an instance of the same class
    public final void attach(String owner, Object state, double now) {
        advance(now);
        immigrate((T) state);
        sleepers.put(owner, (T) state);
    }

    final @Nullable T sleeper(String owner, double now) {
        advance(now);
        return sleepers.get(owner);
    }

    final int niceOf(Job job) {
        return TaskAttributes.SchedulingClass.of(job) == TaskAttributes.SchedulingClass.IDLE
                ? Nice.IDLE
                : nice[job.classIndex()];
    }

    @Override
    public final PolicyTraits traits() {
        return new PolicyTraits(Blocking.NONE, false, false, Discipline.Plain.UNKNOWN);
    }

    @Override
    public final void add(Job job, double now) {
        advance(now);
        T task = job.owner() == null ? null : sleepers.remove(job.owner());
        if (task == null) {
            task = fork(job, niceOf(job));
        } else {
            task.job = job;
            wake(task, niceOf(job), clock - task.asleepSince);
        }
        present.put(job, task);
        mostPresent = Math.max(mostPresent, present.size());
    }

    @Override
    public final void boundOwners() {
        maxSleepers = OwnerTable.MOST_IDLE;
    }

    @Override
    public final Job pick(double now) {
        advance(now);
        T task = takeNext();
        task.displaced = false;
        running.add(task);
        return task.job();
    }

    @Override
    public final void requeue(Job job, double now) {
        putBack(stop(job, now));
    }

    @Override
    public final void finished(Job job, double now) {
        T task = stop(job, now);
        block(task);
        sleep(task);
    }

    @Override
    public final void remove(Job job, double now) {
        advance(now);
        T task = taskOf(job);
        withdraw(task);
        sleep(task);
    }

    @Override
    public final @Nullable Job victim(List<? extends Job> jobs, double now) {
        advance(now);
        List<T> candidates = new ArrayList<>(jobs.size());
        jobs.forEach(job -> candidates.add(taskOf(job)));
        T chosen = null;
        for (T task : candidates) {
            if ((task.displaced || turnLeft(task) <= 0) && (chosen == null || task.sequence < chosen.sequence)) {
                chosen = task;
            }
        }
        if (chosen == null) {
            chosen = outranked(candidates);
        }
        if (chosen == null) {
            return null;
        }
        chosen.displaced = true;
        return chosen.job();
    }

    @Override
    public final double nextDecision(List<? extends Job> jobs, double now) {
        advance(now);
        long soonest = Long.MAX_VALUE;
        for (Job job : jobs) {
            T task = taskOf(job);
            soonest = Math.min(soonest, task.displaced ? 0 : turnLeft(task));
        }
        return ((double) (clock - epoch) + (double) soonest) / NANOS;
    }

    @Override
    public final void rewind(double seconds) {
        epoch += Math.round(seconds * NANOS);
    }

    final T taskOf(Job job) {
        return Objects.requireNonNull(present.get(job));
    }

    final long clock() {
        return clock;
    }

    /** The number of tasks that run or wait. */
    final int runnable() {
        return present.size();
    }

    final boolean nobodyWaits() {
        return present.size() == running.size();
    }

    /** A sequence number behind all others. */
    final long sequence() {
        return sequences++;
    }

    /** A duration of the settings in nanoseconds. */
    static long nanos(Settings settings, String key, double fallback) {
        return Math.round(settings.number(key, fallback) * NANOS);
    }

    /** A key whose value is a length of time that the clock of whole nanoseconds can count. */
    static Parameter slice(String key, String meaning) {
        return Parameter.duration(key, meaning).between(1e-6, 1e5);
    }

    private void advance(double now) {
        long ran = epoch + Math.round(now * NANOS) - clock;
        if (ran > 0) {
            clock += ran;
            charge(ran);
        }
    }

    private T stop(Job job, double now) {
        advance(now);
        T task = taskOf(job);
        running.remove(task);
        return task;
    }

    private void sleep(T task) {
        String owner = task.job().owner();
        present.remove(task.job());
        if (mostPresent > OwnerTable.MOST_IDLE && present.size() < mostPresent / 8) {
            // The table never shrinks by itself.
            present = new IdentityHashMap<>(present);
            mostPresent = present.size();
        }
        task.job = null;
        task.asleepSince = clock;
        if (owner != null) {
            sleepers.put(owner, task);
            if (sleepers.size() > maxSleepers) {
                sleepers.remove(sleepers.keySet().iterator().next());
            }
        }
    }
}
