package dev.ripen.policies.internal;

import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.PolicyType;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A policy's type together with its settings, from which each run makes its own instance. */
public record PolicyFactory(PolicyType type, PolicySpec spec) {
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
     */
    public record Instance(Policy policy, OptionalDouble quantum) {}

    /** Makes a policy, offering it {@code defaultQuantum} seconds in case it needs a quantum and has none. */
    public Instance make(List<String> classes, int servers, double defaultQuantum) {
        SpecSettings settings = new SpecSettings(spec.settings(), classes, servers, defaultQuantum);
        type.parameters().forEach(settings::declare);
        Policy policy = type.create(settings);
        return new Instance(policy, settings.quantumTaken());
    }

    /** The classes that a spec's per-class settings name, in order of their first mention. */
    public static List<String> classesNamedIn(PolicySpec spec) {
        return spec.settings().values().stream()
                .flatMap(value -> value instanceof Map<?, ?> map ? map.keySet().stream() : Stream.empty())
                .map(Object::toString)
                .distinct()
                .toList();
    }

    /** This factory with one setting added or replaced. */
    public PolicyFactory with(String key, Object value) {
        return new PolicyFactory(type, spec.with(key, value));
    }
}
