package dev.ripen.policies.internal.emule;

import dev.ripen.policies.PolicyException;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.support.SettingChecks;

/** The settings of a score that all rules share. The arrays are by class; a credit that is not fixed is NaN. */
final class ScoreSettings {
    final double[] file;
    final double[] fixedCredit;

    final double[] gives;
    final double rate;

    private final double[] received;
    private final double[] sent;

    ScoreSettings(Settings settings, double defaultRate) {
        file = SettingChecks.positivePerClass(settings, "file", 0.7);
        fixedCredit = SettingChecks.perClass(
                settings, "credit", Double.NaN, c -> Double.isNaN(c) || (c >= 1 && c <= 10), "from 1 to 10");
        received = notNegative(settings, "received");
        sent = notNegative(settings, "sent");
        gives = notNegative(settings, "gives");
        rate = settings.has("rate") ? SettingChecks.positive(settings, "rate", 1) : defaultRate;
    }

    /** What an owner of this class opens with. */
    Balance balance(int classIndex) {
        return new Balance(received[classIndex], sent[classIndex]);
    }

    /** Refuses keys that would have no effect. */
    static void refuse(Settings settings, String when, String... keys) {
        for (String key : keys) {
            if (settings.has(key)) {
                throw new PolicyException(key, key + " has no effect " + when + "; remove it, or change the rules");
            }
        }
    }

    private static double[] notNegative(Settings settings, String key) {
        return SettingChecks.perClass(settings, key, 0, value -> value >= 0, "at least 0");
    }
}
