package dev.ripen.emulator.internal.run;

import dev.ripen.policies.internal.dispatch.JobRecord;

/** Jobs that have started, in arrays. The fields mean what those of {@link JobRecord} do. */
public final class JobTable {
    public final long[] id;
    public final int[] classIndex;
    public final int[] server;
    public final int[] leftBehind;
    public final double[] origin;
    public final double[] arrival;
    public final double[] service;
    public final double[] start;
    public final double[] finish;

    public JobTable(int rows) {
        id = new long[rows];
        classIndex = new int[rows];
        server = new int[rows];
        leftBehind = new int[rows];
        origin = new double[rows];
        arrival = new double[rows];
        service = new double[rows];
        start = new double[rows];
        finish = new double[rows];
    }

    /** The wait of a job that was never preempted. */
    public double waited(int row) {
        return start[row] - arrival[row];
    }

    /** Copies what is known of a job when it starts. */
    public void copyStart(int row, JobTable from, int fromRow) {
        id[row] = from.id[fromRow];
        classIndex[row] = from.classIndex[fromRow];
        arrival[row] = from.arrival[fromRow];
        service[row] = from.service[fromRow];
        start[row] = from.start[fromRow];
    }
}
