package dev.ripen.emulator.internal.cluster;

import dev.ripen.traces.internal.io.Durations;
import java.util.Locale;

/**
 * Which jobs may pass the first one that does not fit, the head of the queue.
 *
 * @param depth how many jobs, from the head, a pass looks at
 * @param window under conservative backfilling, a job that cannot start within so many seconds gets no reservation
 */
public record Backfill(Kind kind, int depth, double window) {
    /** The values of {@code --backfill}. */
    public enum Kind {
        /** No job. */
        NONE,
        /** Those that do not delay the head. */
        EASY,
        /** Those that delay no job ahead of them. Reservations are made afresh in each pass. */
        CONSERVATIVE;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A kind with no limit on depth or window. */
    public static Backfill of(Kind kind) {
        return new Backfill(kind, Integer.MAX_VALUE, Double.POSITIVE_INFINITY);
    }

    /** The rule in words, such as "EASY backfilling". */
    public String describe() {
        return switch (kind) {
                    case NONE -> "no backfilling";
                    case EASY -> "EASY backfilling";
                    case CONSERVATIVE -> "conservative backfilling";
                }
                + (depth == Integer.MAX_VALUE ? "" : " of the first " + depth + " waiting jobs")
                + (Double.isInfinite(window) ? "" : ", planned " + Durations.format(window) + " ahead");
    }
}
