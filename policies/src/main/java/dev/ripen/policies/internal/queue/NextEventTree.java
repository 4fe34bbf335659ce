package dev.ripen.policies.internal.queue;

import java.util.Arrays;

/**
 * The earliest of a fixed row of events, each of which can be moved in O(log n): a tournament in flat arrays. Of two
 * events at one time, that of the lower rank wins. One thread calls at a time.
 */
public final class NextEventTree {
    private final int leaves;

    /** By node, with the root at 1: the entry that wins below it, and its time. */
    private final int[] winners;

    private final double[] times;

    /** By entry. */
    private final long[] ranks;

    /** Every event starts at infinity. */
    public NextEventTree(int entries) {
        leaves = Integer.highestOneBit(2 * entries - 1);
        winners = new int[2 * leaves];
        times = new double[2 * leaves];
        ranks = new long[leaves];
        Arrays.fill(times, Double.POSITIVE_INFINITY);
    }

    public void set(int entry, double time, long rank) {
        ranks[entry] = rank;
        int winner = entry;
        double earliest = time;
        for (int node = leaves + entry; node > 1; node /= 2) {
            winners[node] = winner;
            times[node] = earliest;
            double rival = times[node ^ 1];
            int other = winners[node ^ 1];
            if (rival == earliest) {
                winner = ranks[other] < ranks[winner] ? other : winner;
            }
            // Which of two events comes first is a coin toss, so these are kept simple enough to need no branch.
            winner = rival < earliest ? other : winner;
            earliest = Math.min(rival, earliest);
        }
        winners[1] = winner;
        times[1] = earliest;
    }

    /** The entry of the earliest event. It has a meaning only while that is finite. */
    public int first() {
        return winners[1];
    }

    public double firstTime() {
        return times[1];
    }

    /** The time of the event after the earliest: the best of those that the earliest has beaten. */
    public double secondTime() {
        double second = Double.POSITIVE_INFINITY;
        for (int node = leaves + winners[1]; node > 1; node /= 2) {
            second = Math.min(second, times[node ^ 1]);
        }
        return second;
    }
}
