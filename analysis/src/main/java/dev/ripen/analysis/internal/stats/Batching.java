package dev.ripen.analysis.internal.stats;

/**
 * How a run is cut into batches that are nearly independent.
 *
 * <p>A few dozen batch means are too few to show their own correlation. So, as Law and Carson proposed, the test is on
 * eighths of a batch: if neighbouring eighths correlate by 0.4, whole batches do by about 0.05.
 *
 * @param settled false if even the longest batches are still correlated
 */
record Batching(int batches, boolean settled) {
    static final int FEWEST = 5;

    private static final int MOST = 32;
    private static final int PARTS = 8;
    private static final double WEAK = 0.4;
    private static final double TOLERABLE = 0.65;

    static Batching of(double[] cells, int segments) {
        if (segments < FEWEST) {
            return new Batching(1, false);
        }
        for (int wanted = MOST; wanted >= PARTS; wanted /= 2) {
            int batches = Math.min(wanted, segments);
            if (WarmupDetector.correlation(cells, PARTS * batches) <= (wanted == PARTS ? TOLERABLE : WEAK)) {
                return new Batching(batches, true);
            }
        }
        return new Batching(FEWEST, false);
    }
}
