package dev.ripen.policies;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A policy by name, with its settings: what {@code policy:} holds in a scenario. It is immutable.
 *
 * <pre>{@code PolicySpec.of("additive").with("a", Map.of("bulk", Duration.ofMillis(50), "gold", 0))}</pre>
 *
 * @param type the name of a built-in policy, or of one that {@link java.util.ServiceLoader} finds
 * @param settings each value is a {@link Number}, {@link java.time.Duration}, {@link Boolean} or {@link String}, a {@link Map} from class name to one of those, or a {@link java.util.List} of class names
 */
public record PolicySpec(String type, Map<String, Object> settings) {
    /** Copies the settings, in their order. */
    public PolicySpec {
        Objects.requireNonNull(type, "type");
        Map<String, Object> copy = new LinkedHashMap<>(settings);
        copy.replaceAll((key, value) ->
                value instanceof Map<?, ?> map ? Collections.unmodifiableMap(new LinkedHashMap<>(map)) : value);
        settings = Collections.unmodifiableMap(copy);
    }

    /** The named policy with its defaults. */
    public static PolicySpec of(String type) {
        return new PolicySpec(type, Map.of());
    }

    /** This policy with one setting added or replaced. */
    public PolicySpec with(String key, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(settings);
        changed.put(key, Objects.requireNonNull(value, key));
        return new PolicySpec(type, changed);
    }
}
