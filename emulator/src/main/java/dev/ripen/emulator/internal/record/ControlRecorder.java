package dev.ripen.emulator.internal.record;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.JobBlock;
import dev.ripen.traces.internal.JobBlocks;
import dev.ripen.traces.internal.Workload;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the jobs of an open workload, and works out the {@link ControlVariate} of each by Lindley's recursion. The
 * n-th arrival's is counted with the n-th departure, so that it falls in the same segment. One thread calls at a time.
 */
final class ControlRecorder implements Workload {
    private final Workload workload;
    private final ControlVariate control;
    private final double pace;

    /** A ring that holds the wait of each arrival that has not been counted. */
    private double[] waits = new double[4 * JobBlock.CAPACITY];

    private long arrived;
    private long counted;
    private long taken;
    private double sum;

    private double backlog;
    private double lastBase;
    private double lastOffset;

    ControlRecorder(Workload workload, ControlVariate control) {
        this.workload = workload;
        this.control = control;
        pace = 1.0 / control.servers();
    }

    @Override
    public boolean next(JobSpec into) {
        if (!workload.next(into)) {
            return false;
        }
        makeRoom(1);
        arrive(into.base, into.offset, into.service);
        return true;
    }

    @Override
    public @Nullable JobBlocks blocks() {
        JobBlocks blocks = workload.blocks();
        return blocks == null
                ? null
                : into -> {
                    int size = blocks.fill(into);
                    makeRoom(size);
                    for (int i = 0; i < size; i++) {
                        arrive(into.base[i], into.offset[i], into.service[i]);
                    }
                    return size;
                };
    }

    @Override
    public void close() {
        workload.close();
    }

    /** One more job has left. */
    void departed() {
        sum += waits[(int) counted++ & (waits.length - 1)];
    }

    /** Returns the sums since the last call. */
    ControlSums take() {
        long jobs = counted - taken;
        ControlSums sums =
                new ControlSums(jobs, sum / control.exactMean() - (double) jobs, (double) jobs / control.relaxation());
        taken = counted;
        sum = 0;
        return sums;
    }

    private void arrive(double base, double offset, double service) {
        double left = backlog - ((base - lastBase) + (offset - lastOffset));
        double wait = left > 0 ? left : 0;
        waits[(int) arrived++ & (waits.length - 1)] = wait;
        backlog = wait + service * pace;
        lastBase = base;
        lastOffset = offset;
    }

    /** In a ring of twice the size each wait belongs at its old place or one length further, so it goes to both. */
    private void makeRoom(int jobs) {
        int length = waits.length;
        if (arrived - counted + jobs > length) {
            waits = Arrays.copyOf(waits, 2 * length);
            System.arraycopy(waits, 0, waits, length, length);
        }
    }
}
