package dev.ripen.scenario.internal.parse;

import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.slurm.SlurmPolicy;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.SlurmTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The policy {@code slurm} as lines for slurm.conf. */
public final class SlurmConfWriter {
    private SlurmConfWriter() {}

    /** None for any other policy. What slurm.conf cannot hold is given in comments. */
    public static List<String> lines(PolicySpec policy) {
        if (!policy.type().equals(SlurmPolicy.TYPE.name())) {
            return List.of();
        }
        Map<String, Object> settings = policy.settings();
        List<String> lines = new ArrayList<>(List.of("PriorityType=priority/multifactor"));
        SlurmPolicy.WEIGHTS.forEach(key -> lines.add(
                SlurmConfParser.WEIGHTS.get(key) + "=" + Math.round(Math.abs(SlurmPolicy.weight(policy, key)))));
        boolean favorSmall = Boolean.TRUE.equals(settings.get(SlurmPolicy.FAVOR_SMALL))
                != (SlurmPolicy.weight(policy, SlurmPolicy.WEIGHT_JOB_SIZE) < 0);
        lines.add("PriorityFavorSmall=" + (favorSmall ? "YES" : "NO"));
        lines.add("PriorityMaxAge=" + time(settings.getOrDefault(SlurmPolicy.MAX_AGE, SlurmPolicy.WEEK)));
        if (SlurmPolicy.weight(policy, SlurmPolicy.WEIGHT_FAIRSHARE) > 0) {
            lines.add("PriorityDecayHalfLife=" + time(settings.getOrDefault(SlurmPolicy.HALF_LIFE, SlurmPolicy.WEEK)));
        }
        if (Boolean.TRUE.equals(settings.get(SlurmPolicy.RELATIVE_TO_TIME))) {
            lines.add("# Keep SMALL_RELATIVE_TO_TIME among your priority flags.");
        }
        Map<String, String> partitions = new LinkedHashMap<>();
        numbers(settings, SlurmPolicy.PARTITIONS)
                .forEach((name, factor) -> partitions.put(name, " PriorityJobFactor=" + factor));
        numbers(settings, SlurmPolicy.TIERS)
                .forEach((name, tier) -> partitions.merge(name, " PriorityTier=" + tier, String::concat));
        // A second line for a partition would keep slurmctld from starting.
        partitions.forEach((name, values) -> lines.add("# On the line of the partition " + name + ", set" + values));
        numbers(settings, SlurmPolicy.QOS)
                .forEach((name, priority) ->
                        lines.add("# Run: sacctmgr modify qos " + quoted(name) + " set priority=" + priority));
        return lines;
    }

    private static String time(Object seconds) {
        return SlurmTime.format(((Number) seconds).doubleValue());
    }

    private static Map<String, Long> numbers(Map<String, Object> settings, String key) {
        Map<String, Long> numbers = new LinkedHashMap<>();
        if (settings.get(key) instanceof Map<?, ?> map) {
            map.forEach((name, value) ->
                    numbers.put(writable(String.valueOf(name)), Math.round(((Number) value).doubleValue())));
        }
        return numbers;
    }

    private static String writable(String name) {
        if (!name.matches("[^\\p{Cc}\\p{Z}#=]++")) {
            throw new InputException("slurm.conf cannot hold the name '" + name
                    + "', which has a blank, a line break, # or =; rename it in the log, or tune other coefficients");
        }
        return name;
    }

    /** A name from a log, as one word of a shell. */
    private static String quoted(String name) {
        return name.matches("[\\w.-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
    }
}
