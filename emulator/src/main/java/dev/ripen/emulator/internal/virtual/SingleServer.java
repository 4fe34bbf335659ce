package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.run.JobTable;
import java.util.function.ObjIntConsumer;

/** One server. A job's end is known when it starts, and no other job ends before it, so there is no list of events. */
final class SingleServer implements BlockServers {
    private final BlockArrivals arrivals;
    private final FifoLanes lanes;
    private double now;
    private long started;

    SingleServer(BlockArrivals arrivals, FifoLanes lanes) {
        this.arrivals = arrivals;
        this.lanes = lanes;
    }

    @Override
    public int serve(JobTable done, int wanted) {
        double time = now;
        long before = started;
        int row = 0;
        for (; row < wanted; row++) {
            if (arrivals.offered() == before + row) {
                if (arrivals.exhausted()) {
                    break;
                }
                arrivals.rewind();
                time = arrivals.nextTime();
                arrivals.admitAt(time, 0);
            }
            time = arrivals.admitBefore(time + lanes.start(time, done, row));
            done.origin[row] = arrivals.origin();
            done.finish[row] = time;
            done.leftBehind[row] = (int) (arrivals.offered() - before - row - 1);
            arrivals.admitAt(time, 1);
        }
        now = time;
        started += row;
        return row;
    }

    @Override
    public long offered() {
        return arrivals.offered();
    }

    @Override
    public void drain(ObjIntConsumer<JobTable> sink) {
        lanes.drain(arrivals.origin(), now, sink);
    }
}
