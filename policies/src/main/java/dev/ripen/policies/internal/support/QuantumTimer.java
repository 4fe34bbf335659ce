package dev.ripen.policies.internal.support;

import dev.ripen.policies.Job;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts service into turns of one quantum, counted from each pick. A turn that ends while nobody waits simply rolls
 * into the next, so a lone job costs no decisions.
 */
public final class QuantumTimer {
    private final double quantum;
    private int waiting;
    private double contestedSince;

    public QuantumTimer(double quantum) {
        this.quantum = quantum;
    }

    public double quantum() {
        return quantum;
    }

    /** A job has begun to wait. */
    public void joined(double now) {
        if (waiting++ == 0) {
            contestedSince = now;
        }
    }

    /** A job has stopped waiting. */
    public void left() {
        waiting--;
    }

    /** The running job whose turn ended first, or null if none has ended. */
    public @Nullable Job expired(List<? extends Job> running, double now) {
        double slack = FloatTolerance.slack(now);
        Job first = null;
        double firstEnd = 0;
        for (int i = 0; i < running.size(); i++) {
            Job job = running.get(i);
            double end = end(job);
            if (end <= now + slack
                    && (first == null
                            || end < firstEnd - slack
                            || (end <= firstEnd + slack && job.id() < first.id()))) {
                first = job;
                firstEnd = end;
            }
        }
        return first;
    }

    /** When the next turn ends. */
    public double nextEnd(List<? extends Job> running) {
        double next = Double.POSITIVE_INFINITY;
        for (int i = 0; i < running.size(); i++) {
            next = Math.min(next, end(running.get(i)));
        }
        return next;
    }

    private double end(Job job) {
        double uncontested = contestedSince - FloatTolerance.slack(contestedSince) - job.runningSince();
        return job.runningSince() + (uncontested <= quantum ? quantum : quantum * Math.ceil(uncontested / quantum));
    }
}
