package dev.ripen.emulator.internal.cluster;

import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.support.StableOrder;
import dev.ripen.traces.internal.io.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;

/**
 * The waiting jobs, which {@link #sort} puts in the policy's order. They lie at the positions from {@link
 * #first} to before {@link #end}. Removing one leaves the positions of those behind it as they were.
 */
final class WaitingQueue {
    /** An insertion sort that moves jobs further than this on average gives way to a merge sort. */
    private static final int MOVES_PER_JOB = 8;

    private final Comparator<ClusterJob> order;
    private final StableOrder ties;

    private final Policy policy;
    private final String policyName;
    private final boolean stable;
    private final int[] jobsOfWidth;
    private final BitSet widths = new BitSet();
    private ClusterJob[] jobs = new ClusterJob[64];
    private int first;
    private int end;

    /** Whether each job has joined at the end and kept its place, so that the jobs of a row lie together. */
    private boolean rowsWhole;

    WaitingQueue(Policy policy, String policyName, int servers) {
        this.policy = policy;
        this.policyName = policyName;
        stable = policy instanceof StableOrder own && own.stableOrder();
        ties = policy instanceof StableOrder own ? own : new StableOrder() {};
        order = (one, other) -> one.priority == other.priority
                ? ties.breakTie(one, other)
                : Double.compare(other.priority, one.priority);
        jobsOfWidth = new int[servers + 1];
    }

    int first() {
        return first;
    }

    int end() {
        return end;
    }

    int size() {
        return end - first;
    }

    ClusterJob get(int position) {
        return jobs[position];
    }

    /** The position after some jobs of one shape that begin at this one. An array of thousands takes a few steps. */
    int endOfRow(int position) {
        long row = jobs[position].row;
        int last = position;
        int stride = 1;
        while (rowsWhole && stride > 0) {
            if (last + stride < end && jobs[last + stride].row == row) {
                last += stride;
                stride *= 2;
            } else {
                stride /= 2;
            }
        }
        return last + 1;
    }

    /** Whether some job needs at most so many servers. */
    boolean anyFits(int free) {
        return first < end && widths.nextSetBit(0) <= free;
    }

    /** Takes a job that the policy has been given. */
    void add(ClusterJob job, double now) {
        if (end == jobs.length) {
            jobs = Arrays.copyOfRange(jobs, first, first + 2 * size() + 64);
            end -= first;
            first = 0;
        }
        rank(job, now);
        int position = stable ? placeOf(job, now) : end;
        rowsWhole = stable && position == end && (rowsWhole || first == end);
        job.row = first < end && jobs[end - 1].sameShape(job) ? jobs[end - 1].row : job.id;
        System.arraycopy(jobs, position, jobs, position + 1, end++ - position);
        jobs[position] = job;
        jobsOfWidth[job.width]++;
        widths.set(job.width);
    }

    ClusterJob remove(int position) {
        ClusterJob job = jobs[position];
        System.arraycopy(jobs, first, jobs, first + 1, position - first);
        first++;
        if (--jobsOfWidth[job.width] == 0) {
            widths.clear(job.width);
        }
        return job;
    }

    /** From one pass to the next few jobs change places, so an insertion sort is tried first. */
    void sort(double now) {
        if (stable || size() < 2) {
            return;
        }
        for (int i = first; i < end; i++) {
            rank(jobs[i], now);
        }
        long moves = (long) MOVES_PER_JOB * size();
        for (int i = first + 1; i < end && moves >= 0; i++) {
            ClusterJob job = jobs[i];
            int position = i;
            for (; position > first && order.compare(job, jobs[position - 1]) < 0; position--) {
                jobs[position] = jobs[position - 1];
            }
            if (position < i) {
                jobs[position] = job;
                moves -= i - position;
            }
        }
        if (moves < 0) {
            Arrays.sort(jobs, first, end, order);
        }
    }

    /** The position behind the last job that goes before a new one. */
    private int placeOf(ClusterJob job, double now) {
        if (first == end || precedes(jobs[end - 1], job, now)) {
            return end;
        }
        int low = first;
        int high = end - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (precedes(jobs[middle], job, now)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean precedes(ClusterJob waiting, ClusterJob newcomer, double now) {
        double priority = policy.priority(waiting, now);
        return priority > newcomer.priority || (priority == newcomer.priority && ties.breakTie(waiting, newcomer) < 0);
    }

    private void rank(ClusterJob job, double now) {
        job.priority = policy.priority(job, now);
        if (Double.isNaN(job.priority)) {
            throw new InputException(
                    "policy " + policyName + " gives job "
                            + (job.label == null ? String.valueOf(job.id + 1) : job.label)
                            + " no priority, and a cluster sorts its queue by priority; use a policy that ranks every waiting job, such as fcfs, slurm or formula");
        }
    }
}
