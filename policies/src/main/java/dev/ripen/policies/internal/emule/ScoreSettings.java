package dev.ripen.policies.internal.emule;

import dev.ripen.policies.PolicyException;
import dev.ripen.policies.Settings;

/** The settings of a score that all rules share. The arrays are by class; a credit that is not fixed is NaN. */
final class ScoreSettings {
    final double[] file;
    final double[] fixedCredit;

    final double[] gives;
    final double rate;

    private final double[] received;
    private final double[] sent;

    ScoreSettings(Settings settings, double defaultRate) {
        file = settings.perClass("file");
        fixedCredit = settings.perClass("credit");
        received = settings.perClass("received");
        sent = settings.perClass("sent");
        gives = settings.perClass("gives");
        rate = settings.number("rate", defaultRate);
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
}
