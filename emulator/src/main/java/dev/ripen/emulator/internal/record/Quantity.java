package dev.ripen.emulator.internal.record;

import java.util.List;
import java.util.Locale;

/** What is measured of each completed job. */
public enum Quantity {
    /** The response less the service, so time spent preempted counts. */
    WAIT,
    /** From arrival to finish. */
    RESPONSE,
    /** The response over the service. A job of zero service has none. */
    SLOWDOWN,
    /** The response over the service or 10 s, whichever is more, and at least 1. It is measured only on request. */
    BOUNDED_SLOWDOWN;

    /** Those that every run measures. */
    public static final List<Quantity> USUAL = List.of(WAIT, RESPONSE, SLOWDOWN);

    /** Whether it is in seconds. */
    public boolean isTime() {
        return this == WAIT || this == RESPONSE;
    }

    /** The name in metrics and in JSON. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
