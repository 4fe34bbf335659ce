package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.run.JobTable;
import dev.ripen.policies.internal.support.LaneOrder;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** The waiting jobs of the fast loop: one ring of numbers for each lane of a {@link LaneOrder}. */
final class FifoLanes {
    /** A job is four numbers in a row: its arrival, service, id and class. Ids are exact up to 2^53. */
    private static final int FIELDS = 4;

    private final LaneOrder order;
    private final boolean perClass;
    private final double[][] rings;
    /** By lane, positions that only grow, and that wrap round its ring. */
    private final int[] heads;

    private final int[] tails;
    private final double[] headArrivals;
    private final long[] headIds;

    FifoLanes(LaneOrder order, int classes) {
        this.order = order;
        perClass = order.lanePerClass();
        int lanes = perClass ? classes : 1;
        rings = new double[lanes][2 * FIELDS];
        heads = new int[lanes];
        tails = new int[lanes];
        headArrivals = new double[lanes];
        headIds = new long[lanes];
        Arrays.fill(headArrivals, Double.POSITIVE_INFINITY);
        for (double[] ring : rings) {
            ring[0] = Double.POSITIVE_INFINITY;
        }
    }

    void add(long id, int classIndex, double arrival, double service) {
        int lane = perClass ? classIndex : 0;
        double[] ring = rings[lane];
        int tail = tails[lane];
        if (tail - heads[lane] == ring.length - FIELDS) {
            ring = doubled(ring);
            rings[lane] = ring;
        }
        int at = tail & (ring.length - 1);
        ring[at] = arrival;
        ring[at + 1] = service;
        ring[at + 2] = (double) id;
        ring[at + 3] = classIndex;
        // The place after the last job holds an arrival at infinity, which is what an empty lane shows.
        ring[(at + FIELDS) & (ring.length - 1)] = Double.POSITIVE_INFINITY;
        tails[lane] = tail + FIELDS;
        showHead(lane, ring);
    }

    /** Moves the job that the policy chooses into a row of a table, and returns its service. Some job must be waiting. */
    double start(double now, JobTable into, int row) {
        int lane = order.choose(headArrivals, headIds, now);
        double[] ring = rings[lane];
        int at = heads[lane] & (ring.length - 1);
        into.arrival[row] = ring[at];
        double service = ring[at + 1];
        into.service[row] = service;
        into.id[row] = (long) ring[at + 2];
        into.classIndex[row] = (int) ring[at + 3];
        into.start[row] = now;
        heads[lane] += FIELDS;
        showHead(lane, ring);
        return service;
    }

    /** Takes out every job, as a row of a table that is lent for the call. */
    void drain(double origin, double now, ObjIntConsumer<JobTable> sink) {
        JobTable table = new JobTable(1);
        table.origin[0] = origin;
        while (!Arrays.equals(heads, tails)) {
            start(now, table, 0);
            sink.accept(table, 0);
        }
    }

    private void showHead(int lane, double[] ring) {
        if (perClass) {
            int at = heads[lane] & (ring.length - 1);
            headArrivals[lane] = ring[at];
            headIds[lane] = (long) ring[at + 2];
        }
    }

    /** Doubles a ring. With a copy in each half, every position finds its job where it was. */
    static double[] doubled(double[] ring) {
        double[] larger = Arrays.copyOf(ring, 2 * ring.length);
        System.arraycopy(ring, 0, larger, ring.length, ring.length);
        return larger;
    }
}
