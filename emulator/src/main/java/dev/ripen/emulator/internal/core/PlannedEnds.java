package dev.ripen.emulator.internal.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** When each running job will be done: a tournament over the servers, which finds the first end in O(log servers). */
public final class PlannedEnds {
    private final int leaves;
    private final @Nullable Task[] winner;
    private final double[] end;

    public PlannedEnds(int servers) {
        leaves = Integer.highestOneBit(2 * servers - 1);
        winner = new Task[2 * leaves];
        end = new double[2 * leaves];
        Arrays.fill(end, Double.POSITIVE_INFINITY);
    }

    /** Notes what a server is running now; null for nothing. */
    public void set(int server, @Nullable Task task) {
        int node = leaves + server;
        winner[node] = task;
        end[node] = task == null ? Double.POSITIVE_INFINITY : task.plannedEnd();
        for (; node > 1; node /= 2) {
            int first = endsFirst(node, node ^ 1) ? node : node ^ 1;
            winner[node / 2] = winner[first];
            end[node / 2] = end[first];
        }
    }

    /** The earliest end; infinity if nothing runs. */
    public double first() {
        return end[1];
    }

    /** The job that ends first, if it is done by {@code now}. */
    public @Nullable Task due(double now) {
        Task task = winner[1];
        return task != null && end[1] <= now + task.endSlack(now) ? task : null;
    }

    private boolean endsFirst(int node, int other) {
        if (end[node] != end[other]) {
            return end[node] < end[other];
        }
        Task task = winner[node];
        Task rival = winner[other];
        return task != null && (rival == null || task.id < rival.id);
    }
}
