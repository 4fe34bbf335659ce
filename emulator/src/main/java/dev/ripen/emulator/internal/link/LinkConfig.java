package dev.ripen.emulator.internal.link;

import java.util.OptionalInt;

/**
 * The link of a dumbbell. Its other links are fast, and the way back is never congested.
 *
 * @param packetTime the seconds that it takes to send one packet
 * @param handshakeTime the same for the small packet that opens a connection
 * @param delay the propagation delay from end to end, one way
 * @param buffer the packets that can wait; empty for no limit
 * @param window the most packets that a TCP flow may have in flight
 */
public record LinkConfig(double packetTime, double handshakeTime, double delay, OptionalInt buffer, int window) {
    /** TCP never times out sooner than this, in seconds. */
    public static final double SHORTEST_TIMEOUT = 0.2;

    public double roundTrip() {
        return 2 * delay;
    }
}
