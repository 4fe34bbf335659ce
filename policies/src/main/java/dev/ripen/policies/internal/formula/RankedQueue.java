package dev.ripen.policies.internal.formula;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.queue.JobQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The jobs that wait under a formula. A class whose order provably cannot change has a queue, of which only the head is
 * compared. All other jobs are scanned.
 */
final class RankedQueue {
    /** How the jobs of a class are kept. */
    private enum Order {
        /** The oldest job leads, among those that have had no service. */
        ARRIVAL,
        /** All jobs gain priority at one constant rate, so a heap holds them. */
        KEY,
        NONE
    }

    private final JobRanking ranking;
    private final Order[] orders;
    private final double[] slopes;
    private final boolean readsServiceHad;
    private final JobQueue[] queues;

    /** The first job of each class's queue, or null. */
    private final @Nullable Job[] heads;

    private final List<Job> unordered = new ArrayList<>();

    /** Where {@link #first} found its job: an index of {@code unordered}, or a negative number for a head. */
    private int found;

    RankedQueue(Formula formula, JobRanking ranking) {
        this.ranking = ranking;
        List<Expression> compiled = formula.compiled();
        slopes = compiled.stream()
                .mapToDouble(
                        expression -> Algebra.slope(expression, leaf -> leaf == Variable.AGE || leaf == Variable.WAIT))
                .toArray();
        orders = new Order[slopes.length];
        Arrays.setAll(orders, index -> order(compiled.get(index), slopes[index]));
        readsServiceHad = formula.variables().stream().anyMatch(v -> v == Variable.WAIT || v == Variable.ATTAINED);
        queues = Stream.generate(JobQueue::new).limit(slopes.length).toArray(JobQueue[]::new);
        heads = new Job[slopes.length];
    }

    private static Order order(Expression expression, double slope) {
        if (Trend.favoursOldest(expression)) {
            return Order.ARRIVAL;
        }
        return Double.isFinite(slope) ? Order.KEY : Order.NONE;
    }

    /** Whether some class has no order, so that each pick looks at all its jobs. */
    boolean scans() {
        return Arrays.asList(orders).contains(Order.NONE);
    }

    void add(Job job, double now) {
        int classIndex = job.classIndex();
        if (isUnordered(job, now)) {
            unordered.add(job);
            return;
        }
        queues[classIndex].add(orders[classIndex] == Order.ARRIVAL ? job.arrival() : key(job, now), job);
        refresh(classIndex);
    }

    void remove(Job job, double now) {
        if (isUnordered(job, now)) {
            removeUnordered(unordered.lastIndexOf(job));
        } else {
            queues[job.classIndex()].remove(job);
            refresh(job.classIndex());
        }
    }

    /** The job with the highest priority. One must be waiting. */
    Job first(double now) {
        Job best = null;
        double highest = 0;
        for (int i = -heads.length; i < unordered.size(); i++) {
            Job job = i < 0 ? heads[i + heads.length] : unordered.get(i);
            if (job != null) {
                double priority = ranking.priority(job, now);
                if (best == null || ranking.precedes(job, priority, best, highest, now)) {
                    best = job;
                    highest = priority;
                    found = i;
                }
            }
        }
        return Objects.requireNonNull(best, "no job waits");
    }

    Job removeFirst(double now) {
        Job job = first(now);
        if (found >= 0) {
            removeUnordered(found);
        } else {
            queues[job.classIndex()].removeFirst();
            refresh(job.classIndex());
        }
        return job;
    }

    /** The priority with its growth taken out. Reading it at a time of the job's own keeps rounding from breaking ties. */
    private double key(Job job, double now) {
        double time = job.arrival() + job.attained(now);
        return slopes[job.classIndex()] * time - ranking.priority(job, time);
    }

    private boolean isUnordered(Job job, double now) {
        Order order = orders[job.classIndex()];
        return order == Order.NONE || (order == Order.ARRIVAL && readsServiceHad && job.attained(now) != 0);
    }

    private void removeUnordered(int index) {
        Job last = unordered.remove(unordered.size() - 1);
        if (index < unordered.size()) {
            unordered.set(index, last);
        }
    }

    private void refresh(int classIndex) {
        heads[classIndex] = queues[classIndex].isEmpty() ? null : queues[classIndex].first();
    }
}
