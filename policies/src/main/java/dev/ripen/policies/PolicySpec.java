package dev.ripen.policies;

import dev.ripen.policies.internal.text.DurationText;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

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

    /**
     * Reads flat configuration, such as {@link java.util.Properties}. A key is {@code type}, a setting, or a setting and a
     * class with a dot between them. Text is read as true or false, a number, a duration such as {@code 50ms}, a list with
     * commas, or a word. Whoever is given the spec checks the settings.
     *
     * <pre>{@code PolicySpec.from(Map.of("type", "additive", "a.bulk", "50ms", "preemptive", "true"))}</pre>
     *
     * @throws PolicyException if there is no type, or a key has no value
     */
    public static PolicySpec from(Map<?, ?> flat) {
        Map<String, Object> settings = new LinkedHashMap<>();
        Map<String, Map<String, Object>> byClass = new LinkedHashMap<>();
        // Sorted, since the order of the classes must not depend on that of a hash table.
        Map<String, Object> sorted = new TreeMap<>();
        flat.forEach((key, value) -> {
            if (value == null) {
                throw new PolicyException(String.valueOf(key), key + " has no value; give it one, or remove it");
            }
            sorted.put(String.valueOf(key), value);
        });
        Object type = sorted.remove("type");
        if (type == null) {
            throw new PolicyException("type", "the configuration has no key 'type'; add one that names a policy");
        }
        sorted.forEach((key, given) -> {
            Object value = given instanceof String text ? parse(text.strip()) : given;
            int dot = key.indexOf('.');
            if (dot < 0) {
                settings.put(key, value);
            } else {
                byClass.computeIfAbsent(key.substring(0, dot), setting -> new LinkedHashMap<>())
                        .put(key.substring(dot + 1), value);
            }
        });
        byClass.forEach((key, values) -> {
            Object forTheRest = settings.put(key, values);
            if (forTheRest != null && values.putIfAbsent("default", forTheRest) != null) {
                throw new PolicyException(key, key + " and " + key + ".default mean the same; remove one of them");
            }
        });
        return new PolicySpec(type.toString().strip(), settings);
    }

    /** This policy as the flat configuration that {@link #from} reads. */
    public Map<String, String> toMap() {
        Map<String, String> flat = new LinkedHashMap<>();
        flat.put("type", type);
        settings.forEach((key, value) -> {
            if (value instanceof Map<?, ?> map) {
                map.forEach((name, entry) -> flat.put(key + "." + name, text(entry)));
            } else if (value instanceof List<?> names) {
                names.forEach(name -> flat.put(key + "." + name, "true"));
            } else {
                flat.put(key, text(value));
            }
        });
        return Collections.unmodifiableMap(flat);
    }

    private static Object parse(String text) {
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return Boolean.valueOf(text);
        }
        if (text.contains(",")) {
            return Arrays.stream(text.split(",")).map(String::strip).toList();
        }
        return DurationText.parse(text).<Object>map(BigDecimal::doubleValue).orElse(text);
    }

    private static String text(Object value) {
        if (value instanceof Duration duration) {
            return BigDecimal.valueOf(duration.toSeconds())
                            .add(BigDecimal.valueOf(duration.toNanosPart(), 9))
                            .stripTrailingZeros()
                            .toPlainString()
                    + "s";
        }
        return value.toString().replaceFirst("^(-?\\d+)\\.0$", "$1");
    }

    /** This policy with one setting added or replaced. */
    public PolicySpec with(String key, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(settings);
        changed.put(key, Objects.requireNonNull(value, key));
        return new PolicySpec(type, changed);
    }
}
