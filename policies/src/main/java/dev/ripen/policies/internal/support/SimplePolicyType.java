package dev.ripen.policies.internal.support;

import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The type of a built-in policy. */
public record SimplePolicyType(
        String name, String summary, List<Parameter> parameters, Function<Settings, Policy> factory)
        implements PolicyType {
    public static SimplePolicyType named(String name, String summary, Function<Settings, Policy> factory) {
        return new SimplePolicyType(name, summary, List.of(), factory);
    }

    /** This type with more keys. */
    public SimplePolicyType with(Parameter... more) {
        return new SimplePolicyType(
                name,
                summary,
                Stream.concat(parameters.stream(), Stream.of(more)).toList(),
                factory);
    }

    /** The key that {@link Settings#quantum} reads. */
    public static Parameter quantum(String meaning) {
        return Parameter.duration("quantum", meaning).above(0).tunable();
    }

    @Override
    public Policy create(Settings settings) {
        return factory.apply(settings);
    }
}
