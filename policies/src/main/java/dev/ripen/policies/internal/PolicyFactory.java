package dev.ripen.policies.internal;

import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.formula.Formula;
import dev.ripen.policies.internal.support.RemembersOwners;
import dev.ripen.policies.internal.support.SimplePolicyType;
import dev.ripen.policies.internal.support.SizeLaw;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A policy's type together with its settings, from which each run makes its own instance. */
public record PolicyFactory(PolicyType type, PolicySpec spec, Workload workload) {
    /** What a host knows beforehand of the jobs: the run's seed, and how to find the laws of their sizes by class. */
    public record Workload(long seed, Supplier<List<SizeLaw>> sizes) {
        static final Workload UNKNOWN = new Workload(0, List::of);
    }

    public PolicyFactory(PolicyType type, PolicySpec spec) {
        this(type, spec, Workload.UNKNOWN);
    }

    /** This factory for a run with this seed and these sizes. */
    public PolicyFactory forRun(long seed, Supplier<List<SizeLaw>> sizes) {
        return new PolicyFactory(type, spec, new Workload(seed, sizes));
    }

    public PolicyFactory {
        for (String key : spec.settings().keySet()) {
            if (type.parameters().stream()
                            .noneMatch(parameter -> parameter.key().equals(key))
                    && !type.keys().containsKey(key)) {
                throw new PolicyException(
                        List.of(key),
                        "policy " + type.name() + " has no key '" + key + "'",
                        List.copyOf(type.keys().keySet()));
            }
        }
    }

    /**
     * A policy, fresh from its factory.
     *
     * @param quantum the length of its turns, if it asked for one
     * @param perClass the numbers that it read for each class, by key, defaults included
     * @param single the other numbers that it read
     */
    public record Instance(
            Policy policy, OptionalDouble quantum, Map<String, double[]> perClass, Map<String, Double> single) {}

    /** Whether the type comes from a plug-in. */
    public boolean isPlugIn() {
        return !(type instanceof SimplePolicyType);
    }

    /** Makes a policy, offering it {@code defaultQuantum} seconds in case it needs a quantum and has none. */
    public Instance make(List<String> classes, int servers, double defaultQuantum) {
        SpecSettings settings = new SpecSettings(spec.settings(), classes, servers, defaultQuantum, workload);
        type.parameters().forEach(settings::declare);
        Policy policy = type.create(settings);
        return new Instance(policy, settings.quantumTaken(), settings.perClassRead, settings.singleRead);
    }

    /** Makes a policy for a host that may run for ever, in which it must not remember every owner. */
    public Policy makeForExecutor(List<String> classes, int servers, double defaultQuantum) {
        Policy policy = make(classes, servers, defaultQuantum).policy();
        if (policy instanceof RemembersOwners remembering) {
            remembering.boundOwners();
        }
        return policy;
    }

    /** The classes that the settings name, in order of their first mention. */
    public List<String> classesNamed() {
        return classesNamed(spec, type.parameters());
    }

    /** The classes that a spec names, before its type has been found. A plug-in's are read from the values alone. */
    public static List<String> classesNamedIn(PolicySpec spec) {
        return classesNamed(
                spec,
                PolicyRegistry.builtIn().types().stream()
                        .filter(type -> type.name().equals(spec.type()))
                        .flatMap(type -> type.parameters().stream())
                        .toList());
    }

    private static List<String> classesNamed(PolicySpec spec, List<Parameter> declared) {
        return spec.settings().keySet().stream()
                .flatMap(key -> classesNamedBy(key, spec, declared))
                .map(SpecSettings::text)
                .distinct()
                .toList();
    }

    private static Stream<?> classesNamedBy(String key, PolicySpec spec, List<Parameter> declared) {
        Object value = spec.settings().get(key);
        Optional<Parameter.Kind> kind = declared.stream()
                .filter(parameter -> parameter.key().equals(key) && !parameter.isPerClass())
                .map(Parameter::kind)
                .findFirst();
        if (key.equals(Formula.LET) && value instanceof Map<?, ?> names) {
            return names.values().stream()
                    .flatMap(entry -> entry instanceof Map<?, ?> byClass ? byClass.keySet().stream() : Stream.empty());
        }
        if ((kind.isPresent() && kind.get() != Parameter.Kind.CLASSES) || SpecSettings.isDistribution(value)) {
            return Stream.empty();
        }
        if (value instanceof Map<?, ?> map) {
            return map.keySet().stream();
        }
        if (value instanceof List<?> list) {
            return list.stream();
        }
        return kind.isPresent() ? Stream.of(value) : Stream.empty();
    }

    /** This factory with one setting added or replaced. A key such as {@code let.w} names an entry of a map. */
    public PolicyFactory with(String key, Object value) {
        String[] path = key.split("\\.", 2);
        if (path.length == 2 && spec.settings().get(path[0]) instanceof Map<?, ?> map) {
            Map<Object, Object> entries = new LinkedHashMap<>(map);
            entries.put(path[1], value);
            return with(path[0], entries);
        }
        if (path.length == 2 && type.keys().containsKey(path[0]) && !path[0].equals(Formula.LET)) {
            Object forAll = spec.settings().get(path[0]);
            return with(path[0], forAll == null ? Map.of() : Map.of("default", forAll))
                    .with(key, value);
        }
        return new PolicyFactory(type, spec.with(key, value), workload);
    }
}
