package dev.ripen.limiter;

import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.text.DurationText;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Reads a limiter's settings from flat configuration. */
final class FlatSettings {
    private FlatSettings() {}

    static void apply(Map<?, ?> flat, PolicyLimiter.Builder builder) {
        Map<String, String> sorted = new TreeMap<>();
        Map<String, String> policy = new HashMap<>();
        flat.forEach((key, value) ->
                sorted.put(String.valueOf(key), String.valueOf(value).strip()));
        sorted.forEach((key, text) -> {
            int dot = key.indexOf('.');
            String rest = key.substring(dot + 1);
            switch (dot < 0 ? key : key.substring(0, dot + 1)) {
                case "policy." -> policy.put(rest, text);
                case "classes" -> builder.classes(names(text));
                case "permits" -> builder.permits(count(key, text));
                case "capacity" -> builder.capacity(count(key, text));
                case "limit." -> builder.limit(rest, count(key, text));
                case "max-running." -> builder.maxRunning(rest, count(key, text));
                case "timeout." -> builder.timeout(rest, duration(key, text));
                case "pushout" -> builder.pushout(names(text));
                case "record-to" -> builder.recordTo(Path.of(text));
                default ->
                    throw new IllegalArgumentException(
                            "unknown key '" + key
                                    + "'; a limiter has policy.type, policy.SETTING, classes, permits, capacity, limit.CLASS, max-running.CLASS, timeout.CLASS, pushout and record-to");
            }
        });
        if (!policy.isEmpty()) {
            builder.policy(PolicySpec.from(policy));
        }
    }

    private static String[] names(String text) {
        return text.split("\\s*,\\s*");
    }

    private static int count(String key, String text) {
        if (!text.matches("[1-9]\\d{0,8}")) {
            throw new IllegalArgumentException(key + " must be a whole number of at least 1, not '" + text + "'");
        }
        return Integer.parseInt(text);
    }

    private static Duration duration(String key, String text) {
        return DurationText.parse(text)
                .map(seconds -> Duration.ofNanos(Math.round(seconds.doubleValue() * 1e9)))
                .orElseThrow(() ->
                        new IllegalArgumentException(key + " must be a duration such as 500ms, not '" + text + "'"));
    }
}
