package dev.ripen.emulator.internal.record;

import java.util.Locale;

/** What is measured of each completed job. */
public enum Quantity {
    /** The response less the service, so time spent preempted counts. */
    WAIT,
    /** From arrival to finish. */
    RESPONSE,
    /** The response over the service. A job of zero service has none. */
    SLOWDOWN;

    /** The name in metrics and in JSON. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
