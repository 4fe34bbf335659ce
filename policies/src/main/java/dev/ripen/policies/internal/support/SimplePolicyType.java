package dev.ripen.policies.internal.support;

import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** The type of a built-in policy. */
public record SimplePolicyType(
        String name, String summary, Map<String, String> keys, Function<Settings, Policy> factory)
        implements PolicyType {
    public static SimplePolicyType named(String name, String summary, Function<Settings, Policy> factory) {
        return new SimplePolicyType(name, summary, Map.of(), factory);
    }

    /** This type with one more key. */
    public SimplePolicyType key(String key, String meaning) {
        Map<String, String> more = new LinkedHashMap<>(keys);
        more.put(key, meaning);
        return new SimplePolicyType(name, summary, Collections.unmodifiableMap(more), factory);
    }

    @Override
    public Policy create(Settings settings) {
        return factory.apply(settings);
    }
}
