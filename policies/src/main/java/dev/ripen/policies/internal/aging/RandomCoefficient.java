package dev.ripen.policies.internal.aging;

import dev.ripen.policies.PolicyException;
import dev.ripen.policies.Settings;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** Reads a setting that is a distribution, such as <code>b: {type: uniform, min: 1, max: 50}</code>. */
final class RandomCoefficient {
    private static final List<String> TYPES = List.of("uniform", "constant", "exponential", "lognormal", "pareto");

    private final Settings settings;
    private final String key;
    private final Set<String> read = new LinkedHashSet<>(List.of("type"));

    private RandomCoefficient(Settings settings, String key) {
        this.settings = settings;
        this.key = key;
    }

    /** A class may be named {@code type}, but then its value is a number. */
    static boolean given(Settings settings, String key) {
        return settings.has(key + ".type")
                && settings.text(key + ".type", "").chars().limit(1).anyMatch(Character::isLowerCase);
    }

    static DoubleSupplier read(Settings settings, String key, SplittableRandom random) {
        RandomCoefficient reader = new RandomCoefficient(settings, key);
        DoubleSupplier draws = reader.sampler(random);
        for (String name : settings.names(key)) {
            if (!reader.read.contains(name)) {
                throw new PolicyException(
                        List.of(key, name), "this distribution has no key '" + name + "'", List.copyOf(reader.read));
            }
        }
        return draws;
    }

    private DoubleSupplier sampler(SplittableRandom random) {
        String type = settings.text(key + ".type", "");
        switch (type) {
            case "uniform" -> {
                double min = has("min") ? above("min", -Double.MIN_VALUE) : 0;
                double max = above("max", min);
                return () -> random.nextDouble(min, max);
            }
            case "constant" -> {
                double mean = above("mean", 0);
                return () -> mean;
            }
            case "exponential" -> {
                double mean = above("mean", 0);
                return () -> mean * random.nextExponential();
            }
            case "lognormal" -> {
                double mean = above("mean", 0);
                double sigma = has("cv") ? Math.sqrt(Math.log1p(Math.pow(above("cv", 0), 2))) : above("sigma", 0);
                return () -> mean * Math.exp(sigma * random.nextGaussian() - sigma * sigma / 2);
            }
            case "pareto" -> {
                double shape = above("shape", 1);
                double min = has("min") ? above("min", 0) : above("mean", 0) * (shape - 1) / shape;
                return () -> min * Math.exp(random.nextExponential() / shape);
            }
            default ->
                throw new PolicyException(
                        List.of(key, "type"),
                        "unknown distribution '" + type + "' for a coefficient; use " + String.join(", ", TYPES),
                        List.of());
        }
    }

    private boolean has(String name) {
        return settings.has(key + "." + name);
    }

    private double above(String name, double bound) {
        read.add(name);
        double value = settings.number(key + "." + name, Double.NaN);
        if (!(value > bound)) {
            throw new PolicyException(
                    List.of(key, name),
                    key + "." + name + " must be a number "
                            + (bound < 0
                                    ? "of at least 0"
                                    : "above "
                                            + BigDecimal.valueOf(bound)
                                                    .stripTrailingZeros()
                                                    .toPlainString()),
                    List.of());
        }
        return value;
    }
}
