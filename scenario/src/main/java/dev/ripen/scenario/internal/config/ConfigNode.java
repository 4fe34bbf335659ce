package dev.ripen.scenario.internal.config;

import dev.ripen.policies.PolicySpec;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Rates;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * A value of a scenario: a map, a list or a scalar. It is immutable, and its errors name its place and its path.
 *
 * @param place a file and line, or a flag
 * @param path its dotted key; empty at the root
 * @param entries of a map, in order
 * @param items of a list
 * @param scalar the text of a scalar
 */
public record ConfigNode(
        String place,
        String path,
        @Nullable Map<String, ConfigNode> entries,
        @Nullable List<ConfigNode> items,
        @Nullable String scalar) {
    public static ConfigNode emptyMap(String place, String path) {
        return new ConfigNode(place, path, Map.of(), null, null);
    }

    public static ConfigNode ofText(String place, String path, String text) {
        return new ConfigNode(place, path, null, null, text);
    }

    /** The node of a map, a list, a duration, or any value that prints as a scalar. */
    public static ConfigNode of(String place, String path, Object value) {
        if (value instanceof Map<?, ?> map) {
            ConfigNode node = emptyMap(place, path);
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                String key = String.valueOf(entry.getKey());
                node = node.with(key, of(place, node.pathTo(key), entry.getValue()));
            }
            return node;
        }
        if (value instanceof Collection<?> items) {
            return new ConfigNode(
                    place,
                    path,
                    null,
                    items.stream().map(item -> of(place, path, item)).toList(),
                    null);
        }
        if (value instanceof Duration duration) {
            return of(
                    place,
                    path,
                    BigDecimal.valueOf(duration.toSeconds()).add(BigDecimal.valueOf(duration.toNanosPart(), 9)));
        }
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            BigDecimal digits = new BigDecimal(number.toString()).stripTrailingZeros();
            return ofText(place, path, Math.abs(digits.scale()) > 12 ? digits.toString() : digits.toPlainString());
        }
        return ofText(place, path, String.valueOf(value));
    }

    /** A policy as a scenario holds it. */
    public static ConfigNode ofPolicy(String place, PolicySpec policy) {
        Map<String, Object> entries = new LinkedHashMap<>(Map.of("type", policy.type()));
        entries.putAll(policy.settings());
        return of(place, "policy", entries);
    }

    /** The tree as plain maps, lists and values. Written as JSON, it reads back as the same scenario. */
    public Object plain() {
        if (entries != null) {
            Map<String, Object> map = new LinkedHashMap<>();
            entries.forEach((key, value) -> map.put(key, value.plain()));
            return map;
        }
        if (items != null) {
            return items.stream().map(ConfigNode::plain).toList();
        }
        if (text().equals("true") || text().equals("false")) {
            return Boolean.valueOf(text());
        }
        // A long number stays text, as a browser would round it.
        return text().matches("-?(0|[1-9]\\d{0,14})(\\.\\d{0,5}[1-9])?") ? new BigDecimal(text()) : text();
    }

    public InputException error(String message) {
        return new InputException(place + ": " + message);
    }

    /** An error that says what this value must be. */
    public InputException mustBe(String what) {
        String found = scalar != null
                ? "'" + scalar.replaceFirst("(?s)(?<=^.{60}).{20,}", "...") + "'"
                : entries != null ? "a map" : "a list";
        return error((path.isEmpty() ? "a scenario" : path) + " must be " + what + ", not " + found);
    }

    /** The dotted key of an entry of this map. */
    public String pathTo(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    public Map<String, ConfigNode> map() {
        if (entries == null) {
            InputException error = mustBe("a map of keys and values");
            throw path.isEmpty() && scalar != null
                    ? new InputException(
                            error.getMessage() + "; if this is a trace, name it in a scenario or replay it")
                    : error;
        }
        return entries;
    }

    /** The items of a list. A single value counts as a list of one. */
    public List<ConfigNode> list() {
        return items == null ? List.of(this) : items;
    }

    /** Refuses any key but these. */
    public ConfigNode allow(Collection<String> keys) {
        map().forEach((key, value) -> {
            if (!keys.contains(key)) {
                throw value.error("unknown key '" + key + "'" + (path.isEmpty() ? "" : " in " + path)
                        + Suggestions.advice(key, keys));
            }
        });
        return this;
    }

    public ConfigNode allow(String... keys) {
        return allow(List.of(keys));
    }

    public boolean has(String key) {
        return map().containsKey(key);
    }

    public Optional<ConfigNode> find(String key) {
        return Optional.ofNullable(map().get(key));
    }

    public ConfigNode get(String key) {
        return find(key)
                .orElseThrow(
                        () -> error((path.isEmpty() ? "the scenario" : path) + " needs the key '" + key + "'; add it"));
    }

    /** An entry that is a map, or an empty map if it is left out. */
    public ConfigNode section(String key) {
        return find(key).orElse(emptyMap(place, pathTo(key)));
    }

    /** Which of these keys is given. There must be exactly one. */
    public String oneOf(String... keys) {
        List<String> given = Arrays.stream(keys).filter(this::has).toList();
        if (given.size() != 1) {
            throw error(path + " needs exactly one of " + String.join(" and ", keys));
        }
        return given.get(0);
    }

    /** This value as a map with a type: a bare name stands for {@code {type: name}}. */
    public ConfigNode typed() {
        return scalar == null ? this : emptyMap(place, path).with("type", ofText(place, pathTo("type"), scalar));
    }

    /** This map with an entry replaced, or removed if the value is null. */
    public ConfigNode with(String key, @Nullable ConfigNode value) {
        Map<String, ConfigNode> changed = new LinkedHashMap<>(map());
        changed.compute(key, (name, old) -> value);
        return new ConfigNode(place, path, Collections.unmodifiableMap(changed), null, null);
    }

    public String text() {
        if (scalar == null) {
            throw mustBe("a single value");
        }
        return scalar;
    }

    /** One of the given words. */
    public String word(Collection<String> words) {
        if (!words.contains(text())) {
            throw error("unknown " + path + " '" + text() + "'" + Suggestions.advice(text(), words));
        }
        return text();
    }

    /** The constant of this name, written as in {@code round-robin}. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        Map<String, E> choices = new LinkedHashMap<>();
        EnumSet.allOf(type)
                .forEach(one -> choices.put(one.name().toLowerCase(Locale.ROOT).replace('_', '-'), one));
        return Objects.requireNonNull(choices.get(word(choices.keySet())));
    }

    /** A plain number that is {@code valid}; {@code range} says so in words. */
    public double number(DoublePredicate valid, String range) {
        return check(plainNumber(text()), valid, "a number " + range);
    }

    public double positive() {
        return number(value -> value > 0, "above 0");
    }

    /** Seconds, above zero. */
    public double duration() {
        return check(Durations.parse(text()), value -> value > 0, "a duration above 0, in " + Durations.UNITS);
    }

    /** Seconds, which may be zero. */
    public double durationOrZero() {
        return check(Durations.parse(text()), value -> value >= 0, "a duration of at least 0, in " + Durations.UNITS);
    }

    /** Bytes per second. */
    public double rate() {
        return Rates.parse(text()).orElseThrow(() -> mustBe("a rate, " + Rates.EXAMPLES));
    }

    /** A share between 0 and 1, written as 0.05 or 5%. */
    public double fraction() {
        boolean percent = text().endsWith("%");
        Optional<BigDecimal> share = percent
                ? plainNumber(text().substring(0, text().length() - 1)).map(value -> value.movePointLeft(2))
                : plainNumber(text());
        return check(share, value -> value > 0 && value < 1, "a share between 0 and 100%, such as 5%");
    }

    public long whole(long min, long max) {
        return plainNumber(text().replace("_", ""))
                .filter(value -> value.stripTrailingZeros().scale() <= 0)
                .filter(value ->
                        value.compareTo(BigDecimal.valueOf(min)) >= 0 && value.compareTo(BigDecimal.valueOf(max)) <= 0)
                .orElseThrow(
                        () -> mustBe("a whole number" + (min == Long.MIN_VALUE ? "" : " from " + min + " to " + max)))
                .longValue();
    }

    /** The number that a text holds with no unit. */
    public static Optional<BigDecimal> plainNumber(String text) {
        String digits = text.strip();
        return digits.isEmpty() || Character.isLetter(digits.charAt(digits.length() - 1))
                ? Optional.empty()
                : Durations.parse(digits);
    }

    /** Magnitudes are kept well inside what a double can square. */
    private double check(Optional<BigDecimal> parsed, DoublePredicate valid, String what) {
        double value = parsed.map(BigDecimal::doubleValue).filter(valid::test).orElseThrow(() -> mustBe(what));
        if (value != 0 && (Math.abs(value) < 1e-30 || Math.abs(value) > 1e30)) {
            throw mustBe("between 1e-30 and 1e30");
        }
        return value;
    }
}
