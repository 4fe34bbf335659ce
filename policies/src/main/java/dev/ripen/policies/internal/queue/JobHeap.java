package dev.ripen.policies.internal.queue;

import dev.ripen.policies.Job;
import java.util.Arrays;

/** An eight-way heap of jobs by key, then id. The keys lie in an array of their own, so sifting touches no job. */
final class JobHeap {
    private static final int WAYS = 8;

    private double[] keys = new double[0];
    private long[] ids = new long[0];
    private Job[] jobs = new Job[0];
    private int size;

    static boolean before(double key, long id, double otherKey, long otherId) {
        return key < otherKey || (key == otherKey && id < otherId);
    }

    int size() {
        return size;
    }

    double firstKey() {
        return keys[0];
    }

    long firstId() {
        return ids[0];
    }

    Job first() {
        return jobs[0];
    }

    boolean holds(long id) {
        for (int i = size - 1; i >= 0; i--) {
            if (ids[i] == id) {
                return true;
            }
        }
        return false;
    }

    void add(double key, long id, Job job) {
        if (size == keys.length) {
            resize(Math.max(WAYS, 2 * size));
        }
        int hole = size++;
        while (hole > 0) {
            int parent = (hole - 1) / WAYS;
            if (!before(key, id, keys[parent], ids[parent])) {
                break;
            }
            put(hole, keys[parent], ids[parent], jobs[parent]);
            hole = parent;
        }
        put(hole, key, id, job);
    }

    void removeFirst() {
        int last = --size;
        int hole = 0;
        for (int child = 1; child < last; child = WAYS * hole + 1) {
            int best = firstOf(child, Math.min(child + WAYS, last));
            if (!before(keys[best], ids[best], keys[last], ids[last])) {
                break;
            }
            put(hole, keys[best], ids[best], jobs[best]);
            hole = best;
        }
        put(hole, keys[last], ids[last], jobs[last]);
        jobs[last] = null;
        if (keys.length > JobQueue.SMALL && size < keys.length / 8) {
            resize(keys.length / 2);
        }
    }

    private void resize(int capacity) {
        keys = Arrays.copyOf(keys, capacity);
        ids = Arrays.copyOf(ids, capacity);
        jobs = Arrays.copyOf(jobs, capacity);
    }

    /** The first of some siblings. Their keys share a cache line, and their ids are read only for a tie. */
    private int firstOf(int from, int to) {
        int best = from;
        double least = keys[from];
        for (int other = from + 1; other < to; other++) {
            if (keys[other] < least || (keys[other] == least && ids[other] < ids[best])) {
                best = other;
                least = keys[other];
            }
        }
        return best;
    }

    private void put(int at, double key, long id, Job job) {
        keys[at] = key;
        ids[at] = id;
        jobs[at] = job;
    }
}
