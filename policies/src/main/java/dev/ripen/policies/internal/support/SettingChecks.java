package dev.ripen.policies.internal.support;

import dev.ripen.policies.PolicyException;
import dev.ripen.policies.Settings;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoublePredicate;

/** Reads settings that must lie in a range. */
public final class SettingChecks {
    private SettingChecks() {}

    public static double positive(Settings settings, String key, double fallback) {
        double value = settings.number(key, fallback);
        if (value <= 0) {
            throw new PolicyException(key, key + " must be above 0, not " + plain(value));
        }
        return value;
    }

    public static double[] positivePerClass(Settings settings, String key, double fallback) {
        return perClass(settings, key, fallback, value -> value > 0, "above 0");
    }

    /** A value per class, each of which must be {@code valid}; {@code range} says so in words. */
    public static double[] perClass(
            Settings settings, String key, double fallback, DoublePredicate valid, String range) {
        double[] values = settings.perClass(key, fallback);
        for (int i = 0; i < values.length; i++) {
            if (!valid.test(values[i])) {
                String name = settings.classes().get(i);
                throw new PolicyException(
                        List.of(key, name),
                        key + " must be " + range + ", but is " + plain(values[i]) + " for class '" + name + "'",
                        List.of());
            }
        }
        return values;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
