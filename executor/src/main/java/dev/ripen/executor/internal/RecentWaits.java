package dev.ripen.executor.internal;

import org.HdrHistogram.Histogram;

/**
 * Cuts the last one or two minutes out of a growing histogram that is read at least once a minute. Any thread may call it,
 * and calls take turns.
 */
final class RecentWaits {
    private static final long WINDOW_NANOS = 60_000_000_000L;

    private Histogram older;
    private Histogram newer;
    private long rotated;

    public RecentWaits(Histogram soFar, long nanos) {
        older = soFar;
        newer = soFar;
        rotated = nanos;
    }

    /** The recent part of a fresh copy of the histogram, which it takes over. */
    public synchronized Histogram since(Histogram all, long nanos) {
        if (nanos - rotated >= WINDOW_NANOS && all.getTotalCount() >= newer.getTotalCount()) {
            older = newer;
            newer = all.copy();
            rotated = nanos;
        }
        if (all.getTotalCount() >= older.getTotalCount()) {
            all.subtract(older);
        }
        return all;
    }
}
