package dev.ripen.emulator.internal.cluster;

import dev.ripen.emulator.internal.core.ArrivalStream;
import dev.ripen.emulator.internal.run.DepartureSink;
import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.Loop;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.VirtualRun;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.support.RanksBySize;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.InputException;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * Runs wide jobs on a pool of servers, in virtual time. At each instant it applies every end and every arrival, and then
 * makes one pass over the queue. Any thread may start a run.
 */
public record ClusterEngine(Backfill backfill) implements Engine {
    /** A load below 1 does not make a cluster stable, so a generated run ends once so many more jobs wait than fit. */
    private static final int LONGEST_QUEUE = 2_000;

    /** The length of the queue at which a run of generated jobs is given up. */
    public static long longestQueue(int servers) {
        return LONGEST_QUEUE + 2L * servers;
    }

    @Override
    public String name() {
        return "virtual";
    }

    @Override
    public RunOutput run(RunConfig config, RunListeners listeners) {

        DepartureSink departures = new DepartureSink(config.classes(), config.scale(), listeners);
        try (Workload workload = config.workload().get()) {
            return VirtualRun.drive(new Run(config, workload, departures), departures, OptionalDouble.empty());
        }
    }

    /** The state of one run. */
    private final class Run implements Loop {
        private final ArrivalStream arrivals;
        private final RunConfig config;
        private final DepartureSink departures;
        private final Policy policy;
        private final WaitingQueue queue;
        private final ServerPool servers;
        private final BackfillScheduler scheduler;
        private double now;

        Run(RunConfig config, Workload workload, DepartureSink departures) {
            this.config = config;
            this.departures = departures;
            policy = config.makePolicy().policy();
            if (policy instanceof RanksBySize bySize) {
                bySize.useEstimates();
            }
            queue = new WaitingQueue(policy, config.policy().type().name(), config.servers());
            servers = new ServerPool(config.servers());
            scheduler = new BackfillScheduler(backfill, policy, queue, servers);
            arrivals = new ArrivalStream(
                    workload,
                    () -> {
                        ClusterJob job = new ClusterJob();
                        return workload.next(job) ? job : null;
                    },
                    ClusterJob::new);
        }

        @Override
        public long offered() {
            return arrivals.offered();
        }

        @Override
        public boolean advance() {
            if (present() == 0) {
                double shift = arrivals.rewind();
                if (shift != 0) {
                    policy.rewind(shift);
                }
            }
            now = arrivals.nextInstant(servers.nextEnd());
            if (now == Double.POSITIVE_INFINITY) {
                return false;
            }
            for (ClusterJob job = servers.pollFinished(now); job != null; job = servers.pollFinished(now)) {
                policy.finished(job, now);
                job.leftBehind = present();
                departures.leave(job, JobRecord.Status.COMPLETED);
            }
            while (arrivals.due(now)) {
                admit((ClusterJob) arrivals.take(), now);
            }
            scheduler.pass(now);
            boolean endless = config.jobs() != Long.MAX_VALUE;
            return !departures.over(config.jobs()) && !(endless && queue.size() >= longestQueue(config.servers()));
        }

        @Override
        public void drain(Consumer<JobRecord> sink) {
            servers.running().forEach(sink);
            for (int position = queue.first(); position < queue.end(); position++) {
                queue.get(position).waited = now - queue.get(position).arrival;
                sink.accept(queue.get(position));
            }
        }

        private void admit(ClusterJob job, double now) {
            if (job.width > config.servers()) {
                throw new InputException("a job needs " + job.width + " servers, and there are only " + config.servers()
                        + "; give more servers");
            }
            policy.add(job, now);
            queue.add(job, now);
        }

        private int present() {
            return queue.size() + servers.running().size();
        }
    }
}
