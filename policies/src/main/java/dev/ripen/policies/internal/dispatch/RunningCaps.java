package dev.ripen.policies.internal.dispatch;

import dev.ripen.policies.Policy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps classes to their most servers, under any policy. A capped class has as many places as it may hold servers, and
 * the dispatcher's policy sees only the jobs that have a place. The others are held by a second instance of the policy,
 * which decides who gets the next place. A job keeps its place until it leaves. One thread calls at a time.
 */
final class RunningCaps {
    private static final class CappedClass {
        final int places;
        final Policy policy;
        final Set<Long> placed = new HashSet<>();
        int held;

        CappedClass(int places, Policy policy) {
            this.places = places;
            this.policy = policy;
        }

        int releasable() {
            return Math.min(held, places - placed.size());
        }

        JobRecord pick(double now) {
            if (policy.pick(now) instanceof JobRecord job) {
                held--;
                return job;
            }
            throw new PolicyFault(policy.getClass(), "picked a job that is not waiting");
        }
    }

    private final @Nullable CappedClass[] byClass;
    private final List<CappedClass> capped = new ArrayList<>();

    RunningCaps(int[] maxRunning, int servers, Supplier<Policy> policies) {
        byClass = new CappedClass[maxRunning.length];
        for (int i = 0; i < maxRunning.length; i++) {
            if (maxRunning[i] < servers) {
                CappedClass entry = new CappedClass(maxRunning[i], policies.get());
                byClass[i] = entry;
                capped.add(entry);
            }
        }
    }

    /** Holds a job if its class is capped, and says whether it did. */
    boolean hold(JobRecord job, double now) {
        CappedClass entry = byClass[job.classIndex];
        if (entry != null) {
            entry.held++;
            entry.policy.add(job, now);
        }
        return entry != null;
    }

    /** The number of held jobs for which there is a place. */
    int releasable() {
        int count = 0;
        for (int i = 0; i < capped.size(); i++) {
            count += capped.get(i).releasable();
        }
        return count;
    }

    /** Gives a free place to a held job; null if there is no such pair. */
    @Nullable
    JobRecord release(double now) {
        for (int i = 0; i < capped.size(); i++) {
            CappedClass entry = capped.get(i);
            if (entry.releasable() > 0) {
                JobRecord job = entry.pick(now);
                entry.placed.add(job.id);
                return job;
            }
        }
        return null;
    }

    /** A job leaves the system. Says whether it was still held. */
    boolean leave(JobRecord job, double now) {
        CappedClass entry = byClass[job.classIndex];
        if (entry == null) {
            return false;
        }
        if (entry.placed.remove(job.id)) {
            entry.policy.finished(job, now);
            return false;
        }
        entry.held--;
        entry.policy.remove(job, now);
        return true;
    }

    void rewind(double seconds) {
        capped.forEach(entry -> entry.policy.rewind(seconds));
    }

    /** Takes out every held job. */
    void drain(double now, Consumer<JobRecord> sink) {
        for (CappedClass entry : capped) {
            while (entry.held > 0) {
                sink.accept(entry.pick(now));
            }
        }
    }
}
