package dev.ripen.emulator.internal.swarm;

import java.util.Arrays;

/** When each holder next needs attention: a tournament in two flat arrays. The lower number wins a tie. */
final class NextEventTree {
    private final int leaves;
    private final double[] time;
    private final int[] winner;

    NextEventTree(int size) {
        leaves = Integer.highestOneBit(2 * size - 1);
        time = new double[2 * leaves];
        winner = new int[2 * leaves];
        Arrays.fill(time, Double.POSITIVE_INFINITY);
        Arrays.setAll(winner, node -> Math.max(0, node - leaves));
    }

    void set(int holder, double when) {
        int node = leaves + holder;
        time[node] = when;
        for (node /= 2; node > 0; node /= 2) {
            int first = time[2 * node] <= time[2 * node + 1] ? 2 * node : 2 * node + 1;
            if (time[node] == time[first] && winner[node] == winner[first]) {
                return;
            }
            time[node] = time[first];
            winner[node] = winner[first];
        }
    }

    int first() {
        return winner[1];
    }

    double firstTime() {
        return time[1];
    }
}
