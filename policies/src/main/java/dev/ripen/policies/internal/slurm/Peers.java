package dev.ripen.policies.internal.slurm;

import dev.ripen.policies.Job;
import java.util.Comparator;
import java.util.TreeSet;

/**
 * Waiting jobs whose priorities differ only by age, so that the first of them is known without a scan. Those that have
 * reached the maximum age tie.
 */
final class Peers {
    private final TreeSet<Job> aging;
    private final TreeSet<Job> aged;
    private final double maxAge;

    Peers(Comparator<Job> ties, double maxAge) {
        aging = new TreeSet<>(Comparator.comparingDouble(Job::arrival).thenComparing(ties));
        aged = new TreeSet<>(ties);
        this.maxAge = maxAge;
    }

    void add(Job job) {
        (maxAge > 0 ? aging : aged).add(job);
    }

    void remove(Job job) {
        if (!aged.remove(job)) {
            aging.remove(job);
        }
    }

    boolean isEmpty() {
        return aging.isEmpty() && aged.isEmpty();
    }

    Job first(double now) {
        while (!aging.isEmpty() && now - aging.first().arrival() >= maxAge) {
            aged.add(aging.pollFirst());
        }
        return (aged.isEmpty() ? aging : aged).first();
    }
}
