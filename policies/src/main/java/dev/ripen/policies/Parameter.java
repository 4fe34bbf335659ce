package dev.ripen.policies;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One key of a policy: its kind, default and range, and whether it is per class and tunable. Validation, {@code ripen
 * policies}, the JSON Schema and the tuner all read this one declaration. It is immutable.
 *
 * <pre>{@code
 * public List<Parameter> parameters() {
 *     return List.of(Parameter.duration("deadline", "the time allowed from arrival").perClass().above(0).withDefault(1).tunable());
 * }
 *
 * public Policy create(Settings settings) {
 *     return new EarliestDeadline(settings.perClass("deadline"));
 * }
 * }</pre>
 */
public final class Parameter {
    /** What a value must be. */
    public enum Kind {
        /** A finite number. */
        NUMBER,
        /** A whole number. */
        INTEGER,
        /** A number of seconds, which users may write with a unit. */
        DURATION,
        /** True or false. */
        FLAG,
        /** One of some words. */
        CHOICE,
        /** Some of the classes. */
        CLASSES,
        /** Whatever the policy accepts, which it checks for itself. */
        ANY
    }

    private record Range(double min, boolean minIncluded, double max) {}

    private final String key;
    private final String meaning;
    private final Kind kind;
    private final List<String> choices;

    // These are set only on a fresh copy, before it is handed out.
    private Range range = new Range(Double.NEGATIVE_INFINITY, true, Double.POSITIVE_INFINITY);
    private @Nullable Object fallback;
    private boolean perClass;
    private boolean tunable;

    private Parameter(String key, String meaning, Kind kind, List<String> choices) {
        this.key = Objects.requireNonNull(key, "key");
        this.meaning = Objects.requireNonNull(meaning, "meaning");
        this.kind = kind;
        this.choices = List.copyOf(choices);
    }

    /** A key whose value is of the given kind. {@code meaning} is one line, and need not give the default or the range. */
    public static Parameter of(Kind kind, String key, String meaning) {
        return new Parameter(key, meaning, kind, List.of());
    }

    /** A key whose value is a number. */
    public static Parameter number(String key, String meaning) {
        return of(Kind.NUMBER, key, meaning);
    }

    /** A key whose value is a duration, which the policy reads as seconds. */
    public static Parameter duration(String key, String meaning) {
        return of(Kind.DURATION, key, meaning);
    }

    /** A key whose value is true or false. */
    public static Parameter flag(String key, String meaning, boolean fallback) {
        return of(Kind.FLAG, key, meaning).with(copy -> copy.fallback = fallback);
    }

    /** A key whose value is one of the words, of which the first is the default. */
    public static Parameter choice(String key, String meaning, List<String> words) {
        return new Parameter(key, meaning, Kind.CHOICE, words).with(copy -> copy.fallback = words.get(0));
    }

    /** This key with the number that holds when the user gives none. */
    public Parameter withDefault(double value) {
        return with(copy -> copy.fallback = value);
    }

    /** This key with values above a bound. */
    public Parameter above(double bound) {
        return with(copy -> copy.range = new Range(bound, false, range.max));
    }

    /** This key with values from {@code min} to {@code max}, both included. Either may be infinite. */
    public Parameter between(double min, double max) {
        return with(copy -> copy.range = new Range(min, true, max));
    }

    /** This key with a number for each class. */
    public Parameter perClass() {
        return with(copy -> copy.perClass = true);
    }

    /** This key as a coefficient that the tuner may change. */
    public Parameter tunable() {
        return with(copy -> copy.tunable = true);
    }

    /** The name under which users set it. */
    public String key() {
        return key;
    }

    /** What a value must be. */
    public Kind kind() {
        return kind;
    }

    /** The words of a choice; empty for any other kind. */
    public List<String> choices() {
        return choices;
    }

    /** The default: a {@link Double}, a {@link Boolean} or a word. */
    public Optional<Object> defaultValue() {
        return Optional.ofNullable(fallback);
    }

    /** The lower end of the range, which {@link #allows} says whether to include. */
    public double min() {
        return range.min;
    }

    /** The upper end of the range, which is included. */
    public double max() {
        return range.max;
    }

    /** Whether it takes a number for each class. */
    public boolean isPerClass() {
        return perClass;
    }

    /** Whether the tuner may change it. */
    public boolean isTunable() {
        return tunable;
    }

    /** Whether a number is of this key's kind and in its range. */
    public boolean allows(double value) {
        return (value > range.min || (range.minIncluded && value == range.min))
                && value <= range.max
                && (kind != Kind.INTEGER || value == Math.rint(value));
    }

    /** The numbers that it allows, in words such as "above 0"; empty if it allows all. */
    public String range() {
        String low = Double.isInfinite(range.min) ? "" : plain(range.min);
        String high = Double.isInfinite(range.max) ? "" : plain(range.max);
        String bounds;
        if (low.isEmpty() || high.isEmpty() || !range.minIncluded) {
            bounds = (low.isEmpty() ? "" : (range.minIncluded ? "at least " : "above ") + low)
                    + (high.isEmpty() ? "" : (low.isEmpty() ? "" : " and ") + "at most " + high);
        } else {
            bounds = "from " + low + " to " + high;
        }
        return ((kind == Kind.INTEGER ? "a whole number " : "") + bounds).strip();
    }

    /** The meaning in one line, with all else that is declared. */
    public String description() {
        String values = kind == Kind.CHOICE ? String.join(" or ", choices) : range();
        return (perClass ? "per class: " : "")
                + meaning
                + (values.isEmpty() ? "" : "; " + values)
                + (fallback == null ? "" : " (" + (fallback instanceof Double number ? plain(number) : fallback) + ")");
    }

    private String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                + (kind == Kind.DURATION && value != 0 ? "s" : "");
    }

    private Parameter with(Consumer<Parameter> change) {
        Parameter copy = new Parameter(key, meaning, kind, choices);
        copy.range = range;
        copy.fallback = fallback;
        copy.perClass = perClass;
        copy.tunable = tunable;
        change.accept(copy);
        return copy;
    }
}
