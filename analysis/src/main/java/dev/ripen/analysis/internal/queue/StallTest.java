package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.emulator.internal.client.Client;
import dev.ripen.emulator.internal.run.ClassControls;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.virtual.VirtualEngine;
import dev.ripen.policies.internal.dispatch.StartCost;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Whether a queue with clients gets over a stall. A retry storm is a second stable state, which a run of steady traffic may never reach. */
public final class StallTest {
    /** Where the stall comes in each run, as a share of a trace's jobs. */
    private static final double[] PLACES = {0.1, 0.25, 0.4, 0.55, 0.7};
    /** Generated traffic is watched for so many timeouts. */
    private static final double TIMEOUTS = 300;

    private static final double FEWEST_JOBS = 20_000;
    private static final double MOST_JOBS = 3_000_000;

    private StallTest() {}
    /** Whether no class collapses after every server has stopped for the longest of the clients' timeouts. */
    public static boolean recovers(QueueExperiment queue, ParallelRunner cores) {
        ClassControls controls = queue.spec().admissionConfig().controls();
        if (!controls.retries()) {
            return true;
        }
        double stall = controls.clients().values().stream()
                .mapToDouble(Client::timeout)
                .max()
                .orElseThrow();
        long jobs = (long) Math.min(
                MOST_JOBS, Math.max(FEWEST_JOBS, TIMEOUTS * stall / queue.spec().secondsPerJob()));
        return cores
                .map(PLACES.length, i -> {
                    RunConfig config = queue.spec()
                            .config(queue.plan()
                                    .withJobs(jobs)
                                    .withSeed(queue.plan().seed() + i));
                    long first = queue.finite()
                            ? (long) (PLACES[i] * (double) config.scale().expectedJobs())
                            : jobs / 20;
                    RunOutput run = new VirtualEngine()
                            .run(
                                    config.withCosts(
                                            () -> new Stall(config.costs().get(), first, config.servers(), stall)),
                                    RunListeners.NONE);
                    if (run.partial()) {
                        throw new CancellationException("interrupted");
                    }
                    return run.clients().stream().allMatch(report -> report.collapse() == null);
                })
                .stream()
                .allMatch(recovered -> recovered);
    }
    /** Holds up one pick for each server. A server that is held up makes no other, so each is stopped once. */
    private static final class Stall implements StartCost {
        private final @Nullable StartCost usual;
        private final long first;
        private final int servers;
        private final double seconds;
        private long picks;

        Stall(@Nullable StartCost usual, long first, int servers, double seconds) {
            this.usual = usual;
            this.first = first;
            this.servers = servers;
            this.seconds = seconds;
        }

        @Override
        public double next(boolean woken, boolean switched) {
            long since = picks++ - first;
            return (usual == null ? 0 : usual.next(woken, switched)) + (since >= 0 && since < servers ? seconds : 0);
        }
    }
}
