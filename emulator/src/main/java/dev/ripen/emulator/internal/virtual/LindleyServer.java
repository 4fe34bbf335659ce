package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.run.JobTable;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.traces.internal.JobBlock;
import dev.ripen.traces.internal.JobBlocks;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * One server that takes the jobs of an open system in order, by Lindley's recursion: each starts when it arrives or when the
 * last one ends. The stream is its own queue, so no job is moved. Times and ties follow the rules of {@link BlockArrivals}.
 */
final class LindleyServer implements BlockServers {
    private final JobBlocks source;
    private final JobBlock block = new JobBlock();

    // A ring that holds each job at its id. A job's offset gives way to its time on the clock when it arrives.
    private double[] bases = new double[2 * JobBlock.CAPACITY];
    private double[] times = new double[bases.length];
    private double[] services = new double[bases.length];
    private int[] classes = new int[bases.length];

    private long started;
    private long arrived;
    private long read;
    private double origin;
    private double now;
    private double nextTime;

    LindleyServer(JobBlocks source) {
        this.source = source;
        nextTime = readBlock(0) ? bases[0] + times[0] : Double.POSITIVE_INFINITY;
    }

    @Override
    public int serve(JobTable done, int wanted) {
        double finish = now;
        double next = nextTime;
        long seen = arrived;
        int row = 0;
        for (long id = started; row < wanted && id < read; row++, id++) {
            if (id == seen) {
                next = rewind(id, next);
                finish = next;
            }
            double start = finish;
            double end = start + services[slot(id)];
            finish = end;
            int withFinish = 0;
            for (double latest = end + FloatTolerance.slack(end); next <= latest; ) {
                if (next + JobRecord.endSlack(next, 1) >= end && next > start) {
                    finish = next;
                    latest = next;
                    withFinish++;
                }
                times[slot(seen++)] = next;
                double later = seen < read || readBlock(id)
                        ? (bases[slot(seen)] - origin) + times[slot(seen)]
                        : Double.POSITIVE_INFINITY;
                next = later < next ? next : later;
            }
            describe(id, done, row);
            done.start[row] = start;
            done.finish[row] = finish;
            done.leftBehind[row] = (int) (seen - id - 1 - withFinish);
        }
        started += row;
        arrived = seen;
        now = finish;
        nextTime = next;
        return row;
    }

    @Override
    public long offered() {
        return arrived;
    }

    @Override
    public void drain(ObjIntConsumer<JobTable> sink) {
        JobTable table = new JobTable(1);
        table.start[0] = now;
        for (long id = started; id < arrived; id++) {
            describe(id, table, 0);
            sink.accept(table, 0);
        }
    }

    private int slot(long id) {
        return (int) id & (bases.length - 1);
    }

    /** Moves the clock's zero up to a job that finds the system empty, and returns its time of arrival. */
    private double rewind(long id, double time) {
        if (bases[slot(id)] == origin) {
            return time;
        }
        origin = bases[slot(id)];
        return times[slot(id)];
    }

    private void describe(long id, JobTable into, int row) {
        into.id[row] = id;
        into.classIndex[row] = classes[slot(id)];
        into.origin[row] = origin;
        into.arrival[row] = times[slot(id)];
        into.service[row] = services[slot(id)];
    }

    /** Adds the source's next jobs, keeping those from {@code oldest} on. Says whether there were any. */
    private boolean readBlock(long oldest) {
        if (read - oldest + JobBlock.CAPACITY > bases.length) {
            bases = FifoLanes.doubled(bases);
            times = FifoLanes.doubled(times);
            services = FifoLanes.doubled(services);
            int[] old = classes;
            classes = Arrays.copyOf(old, 2 * old.length);
            System.arraycopy(old, 0, classes, old.length, old.length);
        }
        int size = source.fill(block);
        System.arraycopy(block.base, 0, bases, slot(read), size);
        System.arraycopy(block.offset, 0, times, slot(read), size);
        System.arraycopy(block.service, 0, services, slot(read), size);
        System.arraycopy(block.classIndex, 0, classes, slot(read), size);
        read += size;
        return size > 0;
    }
}
