package dev.ripen.policies.internal.emule;

import java.util.List;
import java.util.Locale;

/** Whose rules an upload queue follows: the formulas in which the paper and the clients differ. */
public enum ClientRules {
    PAPER(1),
    /** eMule 0.50a. */
    EMULE(1 << 20),
    /** aMule 2.3.3. */
    AMULE(1_000_000);

    /** The words that name the rules; the first is the default. */
    public static final List<String> KEYS = List.of("paper", "emule", "amule");

    /** The bytes per second that aMule aims to give a slot, unless it is told otherwise. */
    public static final double USUAL_ALLOCATION = 2048;

    private static final double MIB = 1 << 20;
    private static final double RAMP_END = 9_646_899;

    private final double threshold;

    ClientRules(double threshold) {
        this.threshold = threshold;
    }

    public static ClientRules named(String key) {
        return valueOf(key.toUpperCase(Locale.ROOT));
    }

    /** The bytes that a peer must have given before it has any credit. */
    public double threshold() {
        return threshold;
    }

    public static double ratioTerm(double received, double sent) {
        return sent == 0 ? 10 : 2 * received / sent;
    }

    public static double rootTerm(double received) {
        return Math.sqrt(received / MIB + 2);
    }

    /** The cap on the credit of a peer that has given less than about a chunk; infinity where there is none. */
    public double rampTerm(double received) {
        return this == EMULE && received < RAMP_END
                ? 1 + 2.34 * (received - MIB) / (RAMP_END - MIB)
                : Double.POSITIVE_INFINITY;
    }

    /**
     * The credit modifier, from the bytes that this server received from a peer and sent to it. The paper's formula is
     * read so that giving is what earns credit.
     */
    public double credit(double received, double sent) {
        if (received < threshold) {
            return 1;
        }
        double least = Math.min(Math.min(ratioTerm(received, sent), rootTerm(received)), rampTerm(received));
        return Math.max(1, Math.min(least, 10));
    }

    /** The bytes of one turn in a slot. The paper has no turns, and takes eMule's figure where one is needed. */
    public double turnSize() {
        return this == AMULE ? 10_485_760 : 9_748_480;
    }

    /**
     * The slots that a client opens on a saturated link. The paper has one.
     *
     * @param upload in bytes per second
     * @param allocation the bytes per second that aMule aims to give a slot
     */
    public int slots(double upload, double allocation) {
        double limit = upload / 1024;
        if (this == PAPER) {
            return 1;
        }
        if (this == AMULE) {
            return limit < 10 ? 2 : (int) Math.max(2, Math.min(250, Math.round(upload / allocation)));
        }
        if (limit <= 12) {
            return limit <= 3 ? 2 : limit <= 7 ? 3 : 4;
        }
        double target = limit > 20 ? Math.min(7680, 3072 + Math.floor(upload / 43)) : 3072;
        return (int) Math.min(100, Math.floor(upload / target));
    }
}
