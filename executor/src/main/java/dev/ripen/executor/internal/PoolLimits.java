package dev.ripen.executor.internal;

import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.admission.AdmissionPolicy;
import dev.ripen.policies.internal.admission.ClassLimits;
import dev.ripen.policies.internal.admission.PushOut;
import dev.ripen.policies.internal.admission.TailDrop;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.Dispatcher;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of a pool. The maps are by class index.
 *
 * @param limits the most tasks of a class that may wait or run
 * @param maxRunning the most workers that a class may hold
 * @param pushout the classes whose tasks displace others when the pool is full
 */
public record PoolLimits(
        int classes,
        int workers,
        int capacity,
        Map<Integer, Integer> limits,
        Map<Integer, Integer> maxRunning,
        Set<Integer> pushout) {
    /** A pool that treats all classes alike. */
    public static PoolLimits of(int classes, int workers, int capacity) {
        return new PoolLimits(classes, workers, capacity, Map.of(), Map.of(), Set.of());
    }

    PoolLimits withWorkers(int count) {
        return new PoolLimits(classes, count, capacity, limits, maxRunning, pushout);
    }

    /** Whether admission depends on a task's class, so that it must be decided under the dispatch lock. */
    boolean admitsByClass() {
        return !limits.isEmpty() || !pushout.isEmpty();
    }

    /** A fresh rule, of the kinds that scenarios use; null if the capacity is all there is to it. */
    @Nullable
    AdmissionPolicy admission() {
        return admitsByClass()
                ? new ClassLimits(
                        byClass(limits), pushout.isEmpty() ? new TailDrop(capacity) : new PushOut(capacity, pushout))
                : null;
    }

    Dispatcher dispatcher(Supplier<Policy> policies, @Nullable DispatchListener listener) {
        return new Dispatcher(policies.get(), workers, listener).capRunning(byClass(maxRunning), policies);
    }

    private int[] byClass(Map<Integer, Integer> given) {
        return IntStream.range(0, classes)
                .map(index -> given.getOrDefault(index, Integer.MAX_VALUE))
                .toArray();
    }
}
