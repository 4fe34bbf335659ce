package dev.ripen.policies.internal.emule;

/** The credit modifier C, from the bytes that this server received from a peer and sent to it. */
final class Credit {
    private static final double MIB = 1 << 20;

    private Credit() {}

    /** The paper's formula, read so that giving is what earns credit. */
    static double paper(double received, double sent) {
        if (received == 0) {
            return 1;
        }
        return Math.max(1, Math.min(Math.min(2 * received / sent, Math.sqrt(received / MIB + 2)), 10));
    }
}
