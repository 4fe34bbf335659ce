package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.run.JobTable;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.queue.NextEventTree;
import java.util.Arrays;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Several servers, whose jobs are reported in the order in which they end. */
final class MultiServer implements BlockServers {
    private final BlockArrivals arrivals;
    private final FifoLanes lanes;

    /** By server. */
    private final JobTable running;

    private final NextEventTree ends;

    /** A stack of the free servers. */
    private final int[] idle;

    private int free;
    private long completed;
    private double now;

    MultiServer(int servers, BlockArrivals arrivals, FifoLanes lanes) {
        this.arrivals = arrivals;
        this.lanes = lanes;
        running = new JobTable(servers);
        ends = new NextEventTree(servers);
        idle = new int[servers];
        Arrays.setAll(idle, i -> servers - 1 - i);
        free = servers;
        fillServers(0);
    }

    @Override
    public int serve(JobTable done, int wanted) {
        int rows = 0;
        while (rows < wanted && !(present() == 0 && arrivals.exhausted())) {
            if (present() == 0) {
                arrivals.rewind();
            }
            double time = free == 0 ? arrivals.admitBefore(ends.firstTime()) : arrivals.nextInstant(ends.firstTime());
            int before = rows;
            double due = time + JobRecord.endSlack(time, 1);
            int last = ends.firstTime() <= due ? ends.first() : -1;
            while (last >= 0) {
                finish(last, done, rows++, time);
                if (ends.secondTime() > due) {
                    break;
                }
                ends.set(last, Double.POSITIVE_INFINITY, Long.MAX_VALUE);
                last = ends.first();
            }
            arrivals.admitAt(time, rows - before);
            // The server that was freed last is filled first, and then its event need move only once.
            if (last >= 0 && !anyWaiting()) {
                ends.set(last, Double.POSITIVE_INFINITY, Long.MAX_VALUE);
            }
            fillServers(time);
            now = time;
        }
        return rows;
    }

    @Override
    public long offered() {
        return arrivals.offered();
    }

    @Override
    public void drain(ObjIntConsumer<JobTable> sink) {
        lanes.drain(arrivals.origin(), now, sink);
        Arrays.fill(running.origin, arrivals.origin());
        Set<Integer> vacant = Arrays.stream(idle, 0, free).boxed().collect(Collectors.toSet());
        IntStream.range(0, idle.length)
                .filter(server -> !vacant.contains(server))
                .forEach(server -> sink.accept(running, server));
    }

    private long present() {
        return arrivals.offered() - completed;
    }

    private boolean anyWaiting() {
        return present() > idle.length - free;
    }

    private void finish(int server, JobTable done, int row, double time) {
        done.copyStart(row, running, server);
        done.server[row] = server;
        done.origin[row] = arrivals.origin();
        done.finish[row] = time;
        completed++;
        done.leftBehind[row] = (int) present();
        idle[free++] = server;
    }

    private void fillServers(double time) {
        while (free > 0 && anyWaiting()) {
            int server = idle[--free];
            double end = time + lanes.start(time, running, server);
            ends.set(server, end, running.id[server]);
        }
    }
}
