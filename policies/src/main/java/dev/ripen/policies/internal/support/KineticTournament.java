package dev.ripen.policies.internal.support;

import java.util.ArrayList;
import java.util.Arrays;

/**
 * A kinetic tournament: finds the highest of many rising lines, slope x (t - start), as time goes on.
 *
 * <p>Each match remembers its winner and when that may change, so a query replays only the matches that have expired,
 * and a change replays one path to the root. An operation costs O(log^2 n), amortised.
 */
public final class KineticTournament<T extends KineticTournament.Line> {
    /** A contestant. After changing its fields, {@link #enter} it again. */
    public static class Line {
        public double slope;
        public double start;
        /** The smaller wins a tie. */
        public long id;

        int leaf = -1;

        /** Whether it is in a tournament. */
        public boolean entered() {
            return leaf >= 0;
        }

        public double at(double time) {
            return slope * (time - start);
        }
    }

    private static final int NOBODY = -1;

    /** A tournament of up to this many leaves never shrinks. */
    private static final int SMALL = 1 << 14;

    private final boolean steeperWinsTies;
    private final ArrayList<T> lines = new ArrayList<>();
    private int leaves = 1;
    private int[] winner = {NOBODY, NOBODY};
    private double[] expiry = {0, Double.POSITIVE_INFINITY};

    public KineticTournament(boolean steeperWinsTies) {
        this.steeperWinsTies = steeperWinsTies;
    }

    /** Adds a line, or notes that it has changed. */
    public void enter(T line) {
        if (line.leaf < 0) {
            line.leaf = lines.size();
            lines.add(line);
            if (lines.size() > leaves) {
                resize(2 * leaves);
            }
        }
        place(line.leaf, line.leaf);
    }

    public void withdraw(T line) {
        T last = lines.remove(lines.size() - 1);
        place(lines.size(), NOBODY);
        if (line.leaf < lines.size()) {
            last.leaf = line.leaf;
            lines.set(last.leaf, last);
            place(last.leaf, last.leaf);
        }
        line.leaf = -1;
        if (leaves > SMALL && lines.size() < leaves / 8) {
            lines.trimToSize();
            resize(leaves / 2);
        }
    }

    /** The highest line. There must be one. */
    public T leader(double now) {
        replay(1, now);
        return lines.get(winner[1]);
    }

    /** The leader, as last asked for, stays the leader until at least this time. */
    public double nextChange() {
        return expiry[1];
    }

    private void place(int leaf, int line) {
        winner[leaves + leaf] = line;
        for (int match = (leaves + leaf) / 2; match > 0; match /= 2) {
            expiry[match] = Double.NEGATIVE_INFINITY;
        }
    }

    private void resize(int newLeaves) {
        leaves = newLeaves;
        winner = new int[2 * leaves];
        expiry = new double[2 * leaves];
        Arrays.setAll(winner, node -> node >= leaves && node - leaves < lines.size() ? node - leaves : NOBODY);
        Arrays.setAll(expiry, node -> node < leaves ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }

    private void replay(int match, double now) {
        if (expiry[match] > now + FloatTolerance.slack(now)) {
            return;
        }
        replay(2 * match, now);
        replay(2 * match + 1, now);
        int left = winner[2 * match];
        int right = winner[2 * match + 1];
        double until = Math.min(expiry[2 * match], expiry[2 * match + 1]);
        if (left == NOBODY || right == NOBODY) {
            winner[match] = Math.max(left, right);
        } else {
            boolean leftWins = beats(lines.get(left), lines.get(right), now);
            winner[match] = leftWins ? left : right;
            Line ahead = lines.get(winner[match]);
            Line behind = lines.get(leftWins ? right : left);
            if (behind.slope > ahead.slope) {
                until = Math.min(until, now + (ahead.at(now) - behind.at(now)) / (behind.slope - ahead.slope));
            }
        }
        expiry[match] = until;
    }

    private boolean beats(Line line, Line other, double now) {
        double lead = line.at(now) - other.at(now);
        if (Math.abs(lead) > FloatTolerance.slack((line.slope + other.slope) * now)) {
            return lead > 0;
        }
        return steeperWinsTies && line.slope != other.slope ? line.slope > other.slope : line.id < other.id;
    }
}
