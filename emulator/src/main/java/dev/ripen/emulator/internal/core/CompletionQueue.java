package dev.ripen.emulator.internal.core;

import dev.ripen.policies.internal.dispatch.JobRecord;
import org.jspecify.annotations.Nullable;

/** When each running job will be done: a tournament over the servers, which finds the first end in O(log servers). */
public final class CompletionQueue {
    private final int leaves;

    /** By node, but for the root: the job that ends first below it, and when. */
    private final @Nullable JobRecord[] winners;

    private final double[] ends;

    private @Nullable JobRecord first;
    private double firstEnd = Double.POSITIVE_INFINITY;

    public CompletionQueue(int servers) {
        leaves = Integer.highestOneBit(2 * servers - 1);
        winners = new JobRecord[2 * leaves];
        ends = new double[2 * leaves];
    }

    /** Notes what a server is running now; null for nothing. */
    public void set(int server, @Nullable JobRecord task) {
        JobRecord winner = task;
        double end = task == null ? Double.POSITIVE_INFINITY : task.plannedEnd();
        for (int node = leaves + server; node > 1; node /= 2) {
            winners[node] = winner;
            ends[node] = end;
            JobRecord rival = winners[node ^ 1];
            double rivalEnd = ends[node ^ 1];
            if (rival != null && (winner == null || rivalEnd < end || (rivalEnd == end && rival.id < winner.id))) {
                winner = rival;
                end = rivalEnd;
            }
        }
        first = winner;
        firstEnd = end;
    }

    /** The earliest end; infinity if nothing runs. */
    public double first() {
        return firstEnd;
    }

    /** The job that ends first, if it is done by {@code now}. */
    public @Nullable JobRecord due(double now) {
        return first != null && firstEnd <= now + first.endSlack(now) ? first : null;
    }
}
