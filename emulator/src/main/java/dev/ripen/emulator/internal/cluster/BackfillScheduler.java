package dev.ripen.emulator.internal.cluster;

import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.support.FloatTolerance;

/**
 * Decides which waiting jobs start, in one pass over the queue. It remembers nothing from one pass to the next.
 *
 * <p>Source: Mu'alem and Feitelson, Utilization, predictability, workloads, and user runtime estimates in scheduling the IBM
 * SP2 with backfilling (2001).
 */
final class BackfillScheduler {
    private final Backfill rule;
    private final Policy policy;
    private final WaitingQueue queue;
    private final ServerPool servers;
    private final AvailabilityProfile profile = new AvailabilityProfile();

    BackfillScheduler(Backfill rule, Policy policy, WaitingQueue queue, ServerPool servers) {
        this.rule = rule;
        this.policy = policy;
        this.queue = queue;
        this.servers = servers;
    }

    void pass(double now) {
        if (!queue.anyFits(servers.free())) {
            return;
        }
        queue.sort(now);
        while (queue.size() > 0 && queue.get(queue.first()).width <= servers.free()) {
            start(queue.first(), now);
        }
        if (rule.kind() == Backfill.Kind.NONE || !queue.anyFits(servers.free())) {
            return;
        }

        int end = queue.first() + Math.min(queue.size(), rule.depth());
        if (rule.kind() == Backfill.Kind.EASY) {
            easy(end, now);
        } else {
            conservative(end, now);
        }
    }

    /** The head will fit at the shadow time. A job may start if it ends by then, or needs only servers that the head leaves. */
    private void easy(int end, double now) {
        ClusterJob head = queue.get(queue.first());
        profile.reset(servers, head.width, now);
        int step = profile.earliest(head);
        double shadow = profile.time(step) + FloatTolerance.slack(profile.time(step));
        int extra = profile.free(step) - head.width;
        for (int position = queue.first() + 1; position < end; position++) {
            ClusterJob job = queue.get(position);
            if (job.width > servers.free()) {
                continue;
            }
            boolean endsInTime = now + job.estimate() <= shadow;
            if (endsInTime || job.width <= extra) {
                extra -= endsInTime ? 0 : job.width;
                start(position, now);
                if (!queue.anyFits(servers.free())) {
                    return;
                }
            }
        }
    }

    /**
     * Each job in turn reserves the earliest time that it can. Reservations only take servers away, so a job that does not fit
     * now without them does not with them. They are therefore made only when some later job might start.
     */
    private void conservative(int end, double now) {
        profile.reset(servers, Integer.MAX_VALUE, now);
        int unreserved = queue.first();
        int position = queue.first() + 1;
        while (position < end) {
            ClusterJob job = queue.get(position);
            boolean fits = profile.fitsNow(job);
            while (fits && unreserved < position) {
                int copies = Math.min(position, queue.endOfRow(unreserved)) - unreserved;
                fits = reserve(queue.get(unreserved), copies, now) > now + job.estimate() || profile.fitsNow(job);
                unreserved += copies;
            }
            if (fits) {
                profile.reserve(job, 0, 1);
                start(position++, now);
                unreserved = position;
                if (!queue.anyFits(servers.free())) {
                    return;
                }
            } else {
                position = queue.endOfRow(position);
            }
        }
    }

    /** Reserves for so many jobs like this one, and returns when the first can start. */
    private double reserve(ClusterJob job, int copies, double now) {
        int step = profile.earliest(job);
        double first = profile.time(step);
        for (int left = copies; left > 0 && profile.time(step) - now <= rule.window(); ) {
            int together = profile.room(job, step, left);
            profile.reserve(job, step, together);
            left -= together;
            step = left > 0 ? profile.earliest(job) : step;
        }
        return first;
    }

    private void start(int position, double now) {
        ClusterJob job = queue.remove(position);
        policy.start(job, now);
        servers.start(job, now);
    }
}
