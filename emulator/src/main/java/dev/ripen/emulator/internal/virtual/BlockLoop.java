package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.run.BlockListener;
import dev.ripen.emulator.internal.run.DepartureSink;
import dev.ripen.emulator.internal.run.JobTable;
import dev.ripen.emulator.internal.run.Loop;
import dev.ripen.emulator.internal.run.QueueLayout;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.Timeline;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.admission.TailDrop;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.support.LaneOrder;
import dev.ripen.traces.internal.JobBlocks;
import dev.ripen.traces.internal.Workload;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The fast loop, for a policy with a {@link LaneOrder}. While every server is busy an arrival can change nothing, so the
 * loop steps from one start to the next. Jobs are numbers in arrays, and are recorded in blocks. It gives the schedule of
 * {@link EventLoop}, job for job.
 */
final class BlockLoop implements Loop {
    private static final int BLOCK = 256;

    private final BlockServers servers;
    private final DepartureSink departures;
    private final @Nullable Timeline timeline;
    private final JobTable done;
    private final long jobs;

    private BlockLoop(
            RunConfig config,
            LaneOrder order,
            JobBlocks blocks,
            DepartureSink departures,
            @Nullable Timeline timeline) {
        this.departures = departures;

        if (config.servers() == 1 && !order.lanePerClass() && blocks.population() == 0) {
            servers = new LindleyServer(blocks);
        } else {
            FifoLanes lanes = new FifoLanes(order, config.classes().size());
            BlockArrivals arrivals = new BlockArrivals(blocks, lanes);
            servers = config.servers() == 1
                    ? new SingleServer(arrivals, lanes)
                    : new MultiServer(config.servers(), arrivals, lanes);
        }
        jobs = config.jobs();
        this.timeline = timeline;
        done = new JobTable(BLOCK + config.servers());
    }

    /** This loop for a run; null if the run can drop or delay jobs, or if a listener needs more than the loop keeps. */
    static @Nullable Loop of(
            RunConfig config, Policy policy, Workload workload, RunListeners listeners, DepartureSink departures) {
        LaneOrder order = policy instanceof LaneOrder.Provider provider ? provider.laneOrder() : null;
        JobBlocks blocks = workload.blocks();
        DispatchListener listener = listeners.dispatchListener();
        if (order == null
                || blocks == null
                || !config.layout().equals(QueueLayout.SHARED)
                || !config.controls().isEmpty()
                || config.costs().get() != null
                || (listener != null && !(listener instanceof Timeline))
                || !listeners.departures().stream().allMatch(BlockListener.class::isInstance)) {
            return null;
        }
        int most = blocks.population() > 0 ? blocks.population() : Integer.MAX_VALUE;
        return config.admission().get() instanceof TailDrop room && room.capacity() >= most
                ? new BlockLoop(config, order, blocks, departures, (Timeline) listener)
                : null;
    }

    @Override
    public boolean advance() {
        int wanted = (int) Math.min(BLOCK, departures.untilNextLook(jobs));
        int rows = servers.serve(done, wanted);
        departures.completed(done, rows);
        if (timeline != null) {
            timeline.completed(done, rows);
        }
        return rows >= wanted && !departures.over(jobs);
    }

    @Override
    public long offered() {
        return servers.offered();
    }

    @Override
    public void drain(Consumer<JobRecord> sink) {

        servers.drain((table, row) -> {
            JobRecord job = new JobRecord();
            job.arrive(table.id[row], table.arrival[row]);
            job.origin = table.origin[row];
            job.classIndex = table.classIndex[row];
            job.service = table.service[row];
            job.waited = table.waited(row);
            sink.accept(job);
        });
    }
}
