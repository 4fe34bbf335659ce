package dev.ripen.policies.internal.aging;

import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.support.QuantumTimer;
import dev.ripen.policies.internal.support.SettingChecks;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.Arrays;
import java.util.function.Function;

/** The named forms of {@link TimeDependentPriorityPolicy}. They differ only in the curves that they draw from their settings. */
public final class TimeDependentPriorityTypes {
    private static final String PREEMPTIVE = "whether a higher priority interrupts a running job (false)";
    private static final String EXPONENT = "the exponent of the time since arrival (1)";
    private static final String SLOPES = "per class: how fast priority grows (1)";
    private static final String HANDICAPS = "per class: the handicap, a number or a duration (0)";
    private static final double O1_BEST = 100;
    private static final double O1_WORST = 139;
    private static final double O1_MAX_GAIN = 10;

    /** Low classes starve once the higher ones fill the servers. */
    public static final PolicyType PRIORITY = type(
                    "priority", "a fixed level per class", TimeDependentPriorityTypes::fixed)
            .key("level", "per class: a higher level is served first (0)")
            .key("preemptive", PREEMPTIVE);

    /** Fixes the ratios of mean waits in heavy traffic, at the price of long tails for the low classes. */
    public static final PolicyType PROPORTIONAL = type(
                    "proportional", "priority b t^r, for time t since arrival", TimeDependentPriorityTypes::power)
            .key("b", SLOPES)
            .key("r", EXPONENT)
            .key("preemptive", PREEMPTIVE);

    /** Fixes the differences of mean waits in heavy traffic. Past the cap it is fixed priority. */
    public static final PolicyType ADDITIVE = type(
                    "additive", "priority min(b t, cap) - a", TimeDependentPriorityTypes::additive)
            .key("a", HANDICAPS)
            .key("b", SLOPES)
            .key("cap", "per class: the most that waiting can add (no limit)")
            .key("preemptive", PREEMPTIVE);

    /** The general form, Eq. 2 of the paper. */
    public static final PolicyType TIME_DEPENDENT = type(
                    "time-dependent", "priority b t^r - a", TimeDependentPriorityTypes::power)
            .key("a", HANDICAPS)
            .key("b", SLOPES)
            .key("r", EXPONENT)
            .key("preemptive", PREEMPTIVE);

    /** The paper's picture of the Linux O(1) scheduler, Eq. 13. A class more than 10 levels behind can starve. */
    public static final PolicyType O1_AGING = type(
                    "o1-aging", "priority min(b t - a, 10 - a, -100)", TimeDependentPriorityTypes::o1)
            .key("a", "per class: the kernel level, from 100 (best) to 139 (120)")
            .key("b", "per class: levels gained per second (10)")
            .key("preemptive", PREEMPTIVE)
            .key("quantum", "pick afresh after a turn of this length (never)");

    private TimeDependentPriorityTypes() {}

    private static SimplePolicyType type(String name, String summary, Function<Settings, PriorityFunctions> curves) {
        return SimplePolicyType.named(
                name,
                summary,
                settings -> new TimeDependentPriorityPolicy(
                        curves.apply(settings),
                        settings.flag("preemptive", false),
                        settings.has("quantum") ? new QuantumTimer(settings.quantum()) : null));
    }

    private static PriorityFunctions fixed(Settings settings) {
        double[] a = Arrays.stream(settings.perClass("level", 0))
                .map(level -> -level)
                .toArray();
        return PriorityFunctions.of(a, new double[a.length], 1);
    }

    private static PriorityFunctions power(Settings settings) {
        return PriorityFunctions.of(
                settings.perClass("a", 0),
                SettingChecks.positivePerClass(settings, "b", 1),
                SettingChecks.positive(settings, "r", 1));
    }

    private static PriorityFunctions additive(Settings settings) {
        return PriorityFunctions.capped(
                settings.perClass("a", 0),
                SettingChecks.positivePerClass(settings, "b", 1),
                SettingChecks.perClass(settings, "cap", Double.POSITIVE_INFINITY, cap -> cap >= 0, "at least 0"));
    }

    private static PriorityFunctions o1(Settings settings) {
        double[] a = SettingChecks.perClass(
                settings, "a", 120, level -> level >= O1_BEST && level <= O1_WORST, "from 100 to 139");
        double[] cap = Arrays.stream(a)
                .map(level -> Math.min(O1_MAX_GAIN, level - O1_BEST))
                .toArray();
        return PriorityFunctions.capped(a, SettingChecks.positivePerClass(settings, "b", 10), cap);
    }
}
