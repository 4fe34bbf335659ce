package dev.ripen.executor.internal;

import dev.ripen.policies.internal.PolicyFactory;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a builder has been told of the classes. One thread uses it at a time. */
public final class ClassSettings {
    public static final String DEFAULT_CLASS = "default";

    private final Map<String, Integer> limits = new LinkedHashMap<>();
    private final Map<String, Integer> maxRunning = new LinkedHashMap<>();
    private final Map<String, Double> timeouts = new LinkedHashMap<>();
    public List<String> pushout = List.of();

    /** Empty if the classes are to follow from the other settings. */
    public List<String> declared = List.of();

    public void limit(String className, int count) {
        limits.put(Objects.requireNonNull(className, "className"), Arguments.positive("limit", count));
    }

    public void maxRunning(String className, int count) {
        maxRunning.put(Objects.requireNonNull(className, "className"), Arguments.positive("maxRunning", count));
    }

    public void timeout(String className, Duration timeout) {
        timeouts.put(Objects.requireNonNull(className, "className"), Arguments.timeoutSeconds(timeout));
    }

    /** In seconds; infinite if the class has none. */
    public double timeoutOf(String className) {
        return timeouts.getOrDefault(className, Double.POSITIVE_INFINITY);
    }

    /** The classes, in the order of their indexes. */
    public List<String> names(PolicyFactory factory) {
        List<String> limited = Stream.of(limits.keySet(), maxRunning.keySet(), timeouts.keySet(), pushout)
                .flatMap(Collection::stream)
                .toList();
        Set<String> names = new LinkedHashSet<>(declared.isEmpty() ? factory.classesNamed() : declared);
        names.addAll(declared.isEmpty() ? limited : List.of());
        names.add(DEFAULT_CLASS);
        for (String name : limited) {
            if (!names.contains(name)) {
                throw unknown(name, names);
            }
        }
        return List.copyOf(names);
    }

    public PoolLimits poolLimits(List<String> names, int workers, int capacity) {
        if (!pushout.isEmpty() && capacity == Integer.MAX_VALUE) {
            throw new IllegalArgumentException("pushout acts only when the queue is full, so it needs a capacity");
        }
        return new PoolLimits(
                names.size(),
                workers,
                capacity,
                byIndex(limits, names),
                byIndex(maxRunning, names),
                pushout.stream().map(names::indexOf).collect(Collectors.toSet()));
    }

    public static IllegalArgumentException unknown(String className, Collection<String> classes) {
        return new IllegalArgumentException(
                "unknown class '" + className + "'; the classes are " + String.join(", ", classes));
    }

    private static Map<Integer, Integer> byIndex(Map<String, Integer> byName, List<String> names) {
        return byName.entrySet().stream()
                .collect(Collectors.toMap(entry -> names.indexOf(entry.getKey()), Map.Entry::getValue));
    }
}
