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
import java.util.stream.Collectors;

/**
 * A policy by name, with its settings: what {@code policy:} holds in a scenario. It is immutable.
 *
 * <pre>{@code PolicySpec.of("additive").with("a", Map.of("bulk", Duration.ofMillis(50), "gold", 0))}</pre>
 *
 * @param type the name of a built-in policy, or of one that {@link java.util.ServiceLoader} finds
 * @param settings each value is a {@link Number}, {@link java.time.Duration}, {@link Boolean} or {@link String}, a
 *     {@link Map} from class name to one of those, or a {@link java.util.List} of class names or of numbers; a
 *     formula's {@code let} maps names to such values
 */
public record PolicySpec(String type, Map<String, Object> settings) {
    /** Copies the settings, in their order. */
    public PolicySpec {
        Objects.requireNonNull(type, "type");
        Map<String, Object> copy = new LinkedHashMap<>(settings);
        copy.replaceAll((key, value) -> frozen(value));
        settings = Collections.unmodifiableMap(copy);
    }

    /** The named policy with its defaults. */
    public static PolicySpec of(String type) {
        return new PolicySpec(type, Map.of());
    }

    /**
     * Reads flat configuration, such as {@link java.util.Properties}. A key is {@code type}, a setting, or a setting and a
     * class with a dot between them. Text is read as true or false, a number, a duration such as {@code 50ms}, a list with
     * commas, or a word. A formula's {@code priority} stays text, and its names have keys such as {@code let.w.gold}.
     * Whoever is given the spec checks the settings.
     *
     * <pre>{@code PolicySpec.from(Map.of("type", "additive", "a.bulk", "50ms", "preemptive", "true"))}</pre>
     *
     * @throws PolicyException if there is no type, or a key has no value
     */
    public static PolicySpec from(Map<?, ?> flat) {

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
        String name = type.toString().strip();
        boolean formula = name.equals("formula");
        sorted.replaceAll((key, given) ->
                given instanceof String text && !(formula && key.equals("priority")) ? parse(text.strip()) : given);
        Map<String, Object> settings = nested(sorted);
        if (formula && settings.get("let") instanceof Map<?, ?> names) {
            settings.put("let", nested(names));
        }
        return new PolicySpec(name, settings);
    }

    /** Gathers the keys that share the part before their first dot into one map. */
    private static Map<String, Object> nested(Map<?, ?> flat) {
        Map<String, Object> settings = new LinkedHashMap<>();
        Map<String, Map<String, Object>> byClass = new LinkedHashMap<>();
        flat.forEach((key, value) -> {
            String[] path = key.toString().split("\\.", 2);
            if (path.length == 1) {
                settings.put(path[0], value);
            } else {
                byClass.computeIfAbsent(path[0], setting -> new LinkedHashMap<>())
                        .put(path[1], value);
            }
        });
        byClass.forEach((key, values) -> {
            Object forTheRest = settings.put(key, values);
            if (forTheRest != null && values.putIfAbsent("default", forTheRest) != null) {
                throw new PolicyException(key, key + " and " + key + ".default mean the same; remove one of them");
            }
        });
        return settings;
    }

    /** This policy as the flat configuration that {@link #from} reads. */
    public Map<String, String> toMap() {
        Map<String, String> flat = new LinkedHashMap<>();
        flat.put("type", type);
        settings.forEach((key, value) -> flatten(key, value, flat));
        return Collections.unmodifiableMap(flat);
    }

    private static void flatten(String key, Object value, Map<String, String> flat) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((name, entry) -> flatten(key + "." + name, entry, flat));
        } else if (value instanceof List<?> numbers
                && !numbers.isEmpty()
                && numbers.stream().allMatch(item -> item instanceof Number || item instanceof Duration)) {
            flat.put(key, numbers.stream().map(PolicySpec::text).collect(Collectors.joining(",")));
        } else if (value instanceof List<?> names) {
            names.forEach(name -> flat.put(key + "." + name, "true"));
        } else {
            flat.put(key, text(value));
        }
    }

    private static Object frozen(Object value) {
        if (!(value instanceof Map<?, ?> map)) {
            return value;
        }
        Map<Object, Object> copy = new LinkedHashMap<>(map);
        copy.replaceAll((name, entry) -> frozen(entry));
        return Collections.unmodifiableMap(copy);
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
