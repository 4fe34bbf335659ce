package dev.ripen.policies.internal;

import dev.ripen.policies.Parameter;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.internal.support.HostSettings;
import dev.ripen.policies.internal.support.SizeLaw;
import dev.ripen.policies.internal.text.DurationText;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the values of a {@link dev.ripen.policies.PolicySpec}, and says what is wrong with unsuitable ones. */
final class SpecSettings implements HostSettings {
    private static final String DEFAULT_CLASS = "default";

    private final Map<String, Object> values;
    private final Map<String, Object> defaults = new HashMap<>();
    private final List<String> classes;
    private final int servers;
    private final double defaultQuantum;
    private final PolicyFactory.Workload workload;
    private OptionalDouble quantumTaken = OptionalDouble.empty();

    /** The numbers that have been handed out, by key: one for each class, or one for all. */
    final Map<String, double[]> perClassRead = new HashMap<>();

    final Map<String, Double> singleRead = new HashMap<>();

    SpecSettings(
            Map<String, Object> values,
            List<String> classes,
            int servers,
            double defaultQuantum,
            PolicyFactory.Workload workload) {
        this.workload = workload;
        this.values = new HashMap<>(values);
        values.forEach((key, value) -> {
            if (value instanceof Map<?, ?> map) {
                map.forEach((name, entry) -> this.values.put(key + "." + name, entry));
            }
        });
        this.classes = List.copyOf(classes);
        this.servers = servers;
        this.defaultQuantum = defaultQuantum;
    }

    /** Checks the user's value against a declaration, and takes its default. */
    void declare(Parameter parameter) {
        String key = parameter.key();
        parameter.defaultValue().ifPresent(value -> defaults.put(key, value));
        if (!has(key) || isDistribution(values.get(key))) {
            return;
        }
        switch (parameter.kind()) {
            case FLAG -> flag(key, false);
            case CHOICE -> choice(key, parameter.choices());
            case CLASSES -> classList(key);
            case NUMBER, INTEGER, DURATION -> checkRange(parameter);
            case ANY -> {
                // The policy checks it.
            }
        }
    }

    /** Whether a value describes a distribution, and is no map by class. */
    static boolean isDistribution(@Nullable Object value) {
        return value instanceof Map<?, ?> map && map.get("type") instanceof String;
    }

    @Override
    public long seed() {
        return workload.seed();
    }

    @Override
    public Supplier<List<SizeLaw>> sizes() {
        return workload.sizes();
    }

    @Override
    public double[] numbers(String key) {
        Object value = values.getOrDefault(key, List.of());
        return (value instanceof List<?> list ? list : List.of(value))
                .stream()
                        .map(item -> item instanceof String text
                                ? DurationText.parse(text)
                                        .<Object>map(number -> number)
                                        .orElse(text)
                                : item)
                        .mapToDouble(item -> toNumber(path(key), item))
                        .toArray();
    }

    private void checkRange(Parameter parameter) {
        String key = parameter.key();
        double[] given =
                parameter.isPerClass() ? byClass(key, Double.NaN) : new double[] {toNumber(path(key), values.get(key))};
        for (int i = 0; i < given.length; i++) {
            if (!Double.isNaN(given[i]) && !parameter.allows(given[i])) {
                String rule = key + " must be " + parameter.range();
                String value = text(given[i]);
                throw parameter.isPerClass()
                        ? new PolicyException(
                                List.of(key, classes.get(i)),
                                rule + ", but is " + value + " for class '" + classes.get(i) + "'",
                                List.of())
                        : new PolicyException(key, rule + ", not " + value);
            }
        }
    }

    @Override
    public boolean flag(String key) {
        return flag(key, Boolean.TRUE.equals(defaults.get(key)));
    }

    @Override
    public double number(String key) {
        return number(key, declaredNumber(key));
    }

    @Override
    public double[] perClass(String key) {
        return perClass(key, declaredNumber(key));
    }

    private double declaredNumber(String key) {
        return defaults.get(key) instanceof Double number ? number : Double.NaN;
    }

    @Override
    public List<String> classes() {
        return classes;
    }

    @Override
    public int servers() {
        return servers;
    }

    @Override
    public boolean has(String key) {
        return values.containsKey(key);
    }

    @Override
    public boolean flag(String key, boolean fallback) {
        Object value = values.getOrDefault(key, fallback);
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw new PolicyException(key, key + " must be true or false, not '" + value + "'");
    }

    @Override
    public String choice(String key, List<String> words) {
        String word = values.getOrDefault(key, words.get(0)).toString();
        if (!words.contains(word)) {
            throw new PolicyException(List.of(key), "unknown " + key + " '" + word + "'", words);
        }
        return word;
    }

    @Override
    public double number(String key, double fallback) {
        Object value = values.get(key);
        double number = value == null ? fallback : toNumber(path(key), value);
        singleRead.put(key, number);
        return number;
    }

    @Override
    public double[] perClass(String key, double fallback) {
        double[] result = byClass(key, fallback);
        perClassRead.put(key, result.clone());
        return result;
    }

    private double[] byClass(String key, double fallback) {
        if (isDistribution(values.get(key))) {
            throw new PolicyException(
                    key, key + " must be a number, or a map by class; it cannot be a distribution here");
        }
        double[] result = new double[classes.size()];
        if (!(values.get(key) instanceof Map<?, ?> map)) {
            Arrays.fill(result, has(key) ? toNumber(path(key), values.get(key)) : fallback);
            return result;
        }
        Object rest = map.get(DEFAULT_CLASS);
        Arrays.fill(result, rest == null ? fallback : toNumber(path(key, DEFAULT_CLASS), rest));
        map.forEach((entry, value) -> {
            String name = String.valueOf(entry);
            int index = classes.indexOf(name);
            if (index >= 0) {
                result[index] = toNumber(path(key, name), value);
            } else if (!name.equals(DEFAULT_CLASS)) {
                throw new PolicyException(path(key, name), key + " names an unknown class '" + name + "'", classes);
            }
        });
        return result;
    }

    @Override
    public Map<String, Double> byName(String key) {
        if (!(values.getOrDefault(key, Map.of()) instanceof Map<?, ?> map)) {
            throw new PolicyException(key, key + " must be a map from names to numbers");
        }
        Map<String, Double> numbers = new LinkedHashMap<>();
        map.forEach((name, value) ->
                numbers.put(String.valueOf(name), toNumber(List.of(key, String.valueOf(name)), value)));
        return numbers;
    }

    @Override
    public String text(String key, String fallback) {
        Object value = values.getOrDefault(key, fallback);
        if (value instanceof Map || value instanceof List) {
            throw new PolicyException(key, key + " must be text; put it in quotes");
        }
        return text(value);
    }

    @Override
    public List<String> names(String key) {
        if (!(values.getOrDefault(key, Map.of()) instanceof Map<?, ?> map)) {
            throw new PolicyException(key, key + " must be a map from names to values, such as {w: 2}");
        }
        return map.keySet().stream().map(String::valueOf).toList();
    }

    @Override
    public List<String> classList(String key) {
        Object value = values.getOrDefault(key, List.of());
        Map<String, Object> chosen = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((name, flag) -> chosen.put(String.valueOf(name), flag));
        } else {
            (value instanceof List<?> list ? list : List.of(value)).forEach(name -> chosen.put(text(name), true));
        }
        chosen.forEach((name, flag) -> {
            if (!classes.contains(name)) {
                throw new PolicyException(List.of(key, name), key + " names an unknown class '" + name + "'", classes);
            }
            if (!(flag instanceof Boolean)) {
                throw new PolicyException(List.of(key, name), key + "." + name + " must be true or false", List.of());
            }
        });
        return classes.stream()
                .filter(name -> Boolean.TRUE.equals(chosen.get(name)))
                .toList();
    }

    /** A number is written with no trailing zeros, since a class named 1 reaches a policy as one. */
    static String text(Object value) {
        return value instanceof Double number && Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }

    @Override
    public double quantum() {
        double quantum = number("quantum", defaultQuantum);
        if (quantum <= 0) {
            throw new PolicyException("quantum", "quantum must be a duration above 0, such as 1ms");
        }
        quantumTaken = OptionalDouble.of(quantum);
        return quantum;
    }

    OptionalDouble quantumTaken() {
        return quantumTaken;
    }

    /** The path to a key, which may be an entry of a map, and from there to a class. */
    private static List<String> path(String key, String... className) {
        return Stream.concat(Arrays.stream(key.split("\\.", 2)), Arrays.stream(className))
                .toList();
    }

    private static double toNumber(List<String> path, @Nullable Object value) {
        if (value instanceof Duration duration) {
            return BigDecimal.valueOf(duration.toSeconds())
                    .add(BigDecimal.valueOf(duration.toNanosPart(), 9))
                    .doubleValue();
        }
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw new PolicyException(
                path, String.join(".", path) + " must be a number or a duration, not '" + value + "'", List.of());
    }
}
