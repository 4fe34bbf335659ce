package dev.ripen.policies.internal.linux;

import dev.ripen.policies.Parameter;
import dev.ripen.policies.Settings;
import java.util.Arrays;

/** Nice values, and the weights that CFS and EEVDF give them. */
final class Nice {
    static final int LOWEST = -20;
    static final int USUAL_WEIGHT = 1024;

    /** Stands for SCHED_IDLE, which weighs less than any nice value. */
    static final int IDLE = 20;

    private static final int HIGHEST = 19;
    static final Parameter PARAMETER = Parameter.of(Parameter.Kind.INTEGER, "nice", "the nice value")
            .perClass()
            .between(LOWEST, HIGHEST)
            .withDefault(0)
            .tunable();

    private static final int[] WEIGHTS = {
        88761, 71755, 56483, 46273, 36291, 29154, 23254, 18705, 14949, 11916, 9548, 7620, 6100, 4904, 3906, 3121, 2501,
        1991, 1586, 1277, 1024, 820, 655, 526, 423, 335, 272, 215, 172, 137, 110, 87, 70, 56, 45, 36, 29, 23, 18, 15, 3
    };

    private Nice() {}

    static int[] read(Settings settings) {
        double[] values = settings.perClass("nice");
        return Arrays.stream(values).mapToInt(nice -> (int) nice).toArray();
    }

    static int weight(int nice) {
        return WEIGHTS[nice - LOWEST];
    }
}
