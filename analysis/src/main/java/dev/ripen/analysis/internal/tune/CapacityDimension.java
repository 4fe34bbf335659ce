package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.emulator.internal.run.Topology;
import java.util.Locale;
import java.util.Objects;

/** What a search for capacity varies, in whole steps. */
public enum CapacityDimension {
    SERVERS {
        @Override
        QueueSpec resized(QueueSpec queue, int steps) {
            return queue.withServers(steps);
        }

        @Override
        int most(QueueSpec queue) {
            int useful = Math.max(FEW_THREADS, (int) Math.ceil(THREADS_PER_BUSY * queue.load() * queue.servers()));

            return queue.topology().limit() == null ? super.most(queue) : Math.min(useful, super.most(queue));
        }
    },
    /** Replicas, each with as many servers as the scenario's have. */
    QUEUES {
        @Override
        QueueSpec resized(QueueSpec queue, int steps) {
            return queue.withServers(steps * (queue.servers() / queue.queues()))
                    .withTopology(queue.topology().withQueues(steps));
        }

        @Override
        double stepsPerServer(QueueSpec queue) {
            return (double) queue.queues() / queue.servers();
        }
    },
    /** The limit on CPU time, in twentieths of a CPU. */
    CPU_LIMIT {
        @Override
        QueueSpec resized(QueueSpec queue, int steps) {
            return queue.withTopology(queue.topology()
                    .withLimit(Objects.requireNonNull(queue.topology().limit()).of(steps / STEPS_PER_CPU)));
        }

        @Override
        double stepsPerServer(QueueSpec queue) {
            return STEPS_PER_CPU * queue.topology().usualCpuFraction();
        }

        @Override
        int most(QueueSpec queue) {
            return (int) (STEPS_PER_CPU * queue.servers());
        }
    };

    private static final double STEPS_PER_CPU = 20;

    /** Under a CPU limit jobs wait however many threads there are, so the search ends at this many for each that is busy. */
    private static final int THREADS_PER_BUSY = 8;

    private static final int FEW_THREADS = 32;

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    abstract QueueSpec resized(QueueSpec queue, int steps);

    /** How many steps it takes to bear the work of one busy server. */
    double stepsPerServer(QueueSpec queue) {
        return 1;
    }

    /** The most steps that are tried. */
    int most(QueueSpec queue) {
        return queue.topology().placement() == Topology.Rule.SHARED ? 1_000_000 : 10_000;
    }
}
