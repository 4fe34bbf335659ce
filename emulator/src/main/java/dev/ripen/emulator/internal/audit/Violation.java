package dev.ripen.emulator.internal.audit;

import java.util.List;
import java.util.Locale;

/**
 * A broken promise.
 *
 * @param events those around it, oldest first; the one at fault is marked with {@code >}
 */
public record Violation(Kind kind, String message, List<String> events) {
    /** Which promise. */
    public enum Kind {
        LOST,
        DUPLICATED,
        WRONG_PICK,
        IDLE_WORKER,
        OVER_CAPACITY,
        POLICY_FAILED,
        HANG;

        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
