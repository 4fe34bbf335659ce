package dev.ripen.policies.internal.aging;

import dev.ripen.policies.Parameter;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.support.QuantumTimer;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.Arrays;
import java.util.function.Function;

/** The named forms of {@link TimeDependentPriorityPolicy}. They differ only in the curves that they draw from their settings. */
public final class TimeDependentPriorityTypes {
    private static final double O1_BEST = 100;
    private static final double O1_WORST = 139;
    private static final double O1_MAX_GAIN = 10;

    private static final Parameter PREEMPTIVE =
            Parameter.flag("preemptive", "whether a higher priority interrupts a running job", false);
    private static final Parameter EXPONENT = Parameter.number("r", "the exponent of the time since arrival")
            .above(0)
            .withDefault(1)
            .tunable();
    private static final Parameter SLOPES = Parameter.number("b", "how fast priority grows")
            .perClass()
            .above(0)
            .withDefault(1)
            .tunable();
    private static final Parameter HANDICAPS = Parameter.number("a", "the handicap, a number or a duration")
            .perClass()
            .withDefault(0)
            .tunable();

    /** Low classes starve once the higher ones fill the servers. */
    public static final PolicyType PRIORITY = type(
                    "priority", "a fixed level per class", TimeDependentPriorityTypes::fixed)
            .with(
                    Parameter.number("level", "a higher level is served first")
                            .perClass()
                            .withDefault(0)
                            .tunable(),
                    PREEMPTIVE);

    /** Fixes the ratios of mean waits in heavy traffic, at the price of long tails for the low classes. */
    public static final PolicyType PROPORTIONAL = type(
                    "proportional", "priority b t^r, for time t since arrival", TimeDependentPriorityTypes::power)
            .with(SLOPES, EXPONENT, PREEMPTIVE);

    /** Fixes the differences of mean waits in heavy traffic. Past the cap it is fixed priority. */
    public static final PolicyType ADDITIVE = type(
                    "additive", "priority min(b t, cap) - a", TimeDependentPriorityTypes::additive)
            .with(
                    HANDICAPS,
                    SLOPES,
                    Parameter.number("cap", "the most that waiting can add, if there is a limit")
                            .perClass()
                            .between(0, Double.POSITIVE_INFINITY)
                            .tunable(),
                    PREEMPTIVE);

    /** The general form, Eq. 2 of the paper. */
    public static final PolicyType TIME_DEPENDENT = type(
                    "time-dependent", "priority b t^r - a", TimeDependentPriorityTypes::power)
            .with(HANDICAPS, SLOPES, EXPONENT, PREEMPTIVE);

    /** The paper's picture of the Linux O(1) scheduler, Eq. 13. A class more than 10 levels behind can starve. */
    public static final PolicyType O1_AGING = type(
                    "o1-aging", "priority min(b t - a, 10 - a, -100)", TimeDependentPriorityTypes::o1)
            .with(
                    Parameter.number("a", "the kernel level, of which the lowest is best")
                            .perClass()
                            .between(O1_BEST, O1_WORST)
                            .withDefault(120)
                            .tunable(),
                    Parameter.number("b", "levels gained per second")
                            .perClass()
                            .above(0)
                            .withDefault(10)
                            .tunable(),
                    PREEMPTIVE,
                    SimplePolicyType.quantum("if it is given, pick afresh after a turn of this length"));

    /** The earliest of arrival + deadline is the highest of t - deadline, so this is additive priority. */
    public static final PolicyType EDF = type("edf", "earliest deadline first", settings -> {
                double[] deadlines = settings.perClass("deadline");
                return PriorityFunctions.of(
                        deadlines, Arrays.stream(deadlines).map(each -> 1).toArray(), 1);
            })
            .with(
                    Parameter.duration("deadline", "the time allowed from arrival; a late job is still served")
                            .perClass()
                            .withDefault(1)
                            .tunable(),
                    PREEMPTIVE);

    private TimeDependentPriorityTypes() {}

    private static SimplePolicyType type(String name, String summary, Function<Settings, PriorityFunctions> curves) {
        return SimplePolicyType.named(
                name,
                summary,
                settings -> RandomAging.askedFor(settings)
                        ? new RandomAging(settings)
                        : new TimeDependentPriorityPolicy(
                                curves.apply(settings),
                                settings.flag("preemptive"),
                                settings.has("quantum") ? new QuantumTimer(settings.quantum()) : null));
    }

    private static PriorityFunctions fixed(Settings settings) {
        double[] a =
                Arrays.stream(settings.perClass("level")).map(level -> -level).toArray();
        return PriorityFunctions.of(a, new double[a.length], 1);
    }

    private static PriorityFunctions power(Settings settings) {
        return PriorityFunctions.of(settings.perClass("a", 0), settings.perClass("b"), settings.number("r"));
    }

    private static PriorityFunctions additive(Settings settings) {
        return PriorityFunctions.capped(
                settings.perClass("a"), settings.perClass("b"), settings.perClass("cap", Double.POSITIVE_INFINITY));
    }

    private static PriorityFunctions o1(Settings settings) {
        double[] a = settings.perClass("a");
        double[] cap = Arrays.stream(a)
                .map(level -> Math.min(O1_MAX_GAIN, level - O1_BEST))
                .toArray();
        return PriorityFunctions.capped(a, settings.perClass("b"), cap);
    }
}
