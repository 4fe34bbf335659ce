package dev.ripen.policies.internal.placement;

import java.util.function.IntUnaryOperator;

/** The rules of a load balancer. It sends each job to a replica for good. {@code random} draws an index below its argument. */
public final class ReplicaPlacements {
    private ReplicaPlacements() {}

    public static Placement random(PerQueueScheduler replicas, IntUnaryOperator random) {
        return (job, now) -> random.applyAsInt(replicas.queues());
    }

    public static Placement roundRobin(PerQueueScheduler replicas) {
        return (job, now) -> (int) (job.id % replicas.queues());
    }

    /** The replica with the fewest jobs. The search starts at a random one, so that ties favour none. */
    public static Placement leastConnections(PerQueueScheduler replicas, IntUnaryOperator random) {
        return (job, now) -> {
            int from = random.applyAsInt(replicas.queues());
            int best = from;
            for (int step = 1; step < replicas.queues() && replicas.present(best) > 0; step++) {
                best = shorter(replicas, best, (from + step) % replicas.queues());
            }
            return best;
        };
    }

    /** The shorter of two different replicas, drawn at random. */
    public static Placement twoChoices(PerQueueScheduler replicas, IntUnaryOperator random) {
        return (job, now) -> {
            int count = replicas.queues();
            int one = random.applyAsInt(count);
            return count == 1 ? one : shorter(replicas, one, (one + 1 + random.applyAsInt(count - 1)) % count);
        };
    }

    private static int shorter(PerQueueScheduler replicas, int one, int other) {
        return replicas.present(other) < replicas.present(one) ? other : one;
    }
}
