package dev.ripen.policies.internal.linux;

import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.support.SettingChecks;
import java.util.Arrays;

/** Nice values, and the weights that CFS and EEVDF give them. */
final class Nice {
    static final String MEANING = "per class, from -20 to 19 (0)";
    static final int LOWEST = -20;
    static final int USUAL_WEIGHT = 1024;

    private static final int HIGHEST = 19;
    private static final int[] WEIGHTS = {
        88761, 71755, 56483, 46273, 36291, 29154, 23254, 18705, 14949, 11916, 9548, 7620, 6100, 4904, 3906, 3121, 2501,
        1991, 1586, 1277, 1024, 820, 655, 526, 423, 335, 272, 215, 172, 137, 110, 87, 70, 56, 45, 36, 29, 23, 18, 15
    };

    private Nice() {}

    static int[] read(Settings settings) {
        double[] values = SettingChecks.perClass(
                settings,
                "nice",
                0,
                nice -> nice >= LOWEST && nice <= HIGHEST && nice == Math.rint(nice),
                "a whole number from -20 to 19");
        return Arrays.stream(values).mapToInt(nice -> (int) nice).toArray();
    }

    static int weight(int nice) {
        return WEIGHTS[nice - LOWEST];
    }
}
