package dev.ripen.policies.internal.queue;

import dev.ripen.policies.Job;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Jobs in order of a key, smallest first, and then of arrival.
 *
 * <p>Jobs that come in order go round a ring in O(1); the others go into a heap in O(log n). A removed job is only
 * noted, and thrown away when it reaches the front or when half of the queue is such notes.
 */
public final class JobQueue {
    /** Arrays of up to this length never shrink. */
    static final int SMALL = 4096;

    private static final int AHEAD = 16;
    private static final int DEEP = 1024;

    private final JobHeap heap = new JobHeap();
    private double[] keys = new double[2];
    private long[] ids = new long[2];
    private Job[] jobs = new Job[2];
    private int head;
    private int inRing;

    /** Those of the job that last joined the ring. */
    private double lastKey;

    private long lastId;
    private @Nullable Set<Long> removed;

    /** Keeps the reads of {@link #fetchAhead} from being optimised away. */
    @SuppressWarnings("UnusedVariable")
    private double fetched;

    public boolean isEmpty() {
        return inRing + heap.size() == 0;
    }

    public int size() {
        return inRing + heap.size() - (removed == null ? 0 : removed.size());
    }

    public void add(double key, Job job) {
        long id = job.id();
        if (removed != null && removed.contains(id)) {
            compact();
        }
        if (JobHeap.before(key, id, lastKey, lastId) && inRing > 0) {
            heap.add(key, id, job);

            return;
        }
        if (inRing == keys.length) {
            grow();
        }
        int at = slot(inRing++);
        keys[at] = key;
        ids[at] = id;
        jobs[at] = job;
        lastKey = key;
        lastId = id;
    }

    /** The first job. Like the other views of the front, it needs a queue that is not empty. */
    public Job first() {
        return ringLeads() ? jobs[head] : heap.first();
    }

    public double firstKey() {
        return ringLeads() ? keys[head] : heap.firstKey();
    }

    public long firstId() {
        return ringLeads() ? ids[head] : heap.firstId();
    }

    /** Whether a job that is still in the system is in this queue. It scans, from the back. */
    public boolean holds(Job job) {
        for (int i = inRing - 1; i >= 0; i--) {
            if (ids[slot(i)] == job.id()) {
                return true;
            }
        }
        return heap.holds(job.id());
    }

    public Job removeFirst() {
        Job job = pop();
        discardRemoved();
        return job;
    }

    /** Removes a job that is in this queue. */
    public void remove(Job job) {
        if (removed == null) {
            removed = new HashSet<>();
        }
        removed.add(job.id());
        discardRemoved();
        if (removed != null && removed.size() > size()) {
            compact();
        }
    }

    private void compact() {
        JobQueue kept = new JobQueue();
        moveAllTo(kept);
        kept.moveAllTo(this);
    }

    /** Empties this queue into another, keeping the keys. */
    public void moveAllTo(JobQueue other) {
        while (!isEmpty()) {
            other.add(firstKey(), removeFirst());
        }
    }

    private void discardRemoved() {
        while (removed != null && removed.remove(firstId())) {
            pop();
            if (removed.isEmpty()) {
                removed = null;
            }
        }
    }

    private Job pop() {
        if (!ringLeads()) {
            Job job = heap.first();
            heap.removeFirst();

            return job;
        }
        Job job = jobs[head];
        jobs[head] = null;
        head = slot(1);
        inRing--;
        if ((head & (AHEAD - 1)) == 0 && inRing > DEEP) {
            fetchAhead();
        }
        if (keys.length > SMALL && inRing < keys.length / 8) {
            shrink();
        }
        return job;
    }

    /** Halves a ring that is mostly empty, so that memory follows the backlog. */
    private void shrink() {
        double[] fewerKeys = new double[keys.length / 2];
        long[] fewerIds = new long[fewerKeys.length];
        Job[] fewerJobs = new Job[fewerKeys.length];
        for (int i = 0; i < inRing; i++) {
            fewerKeys[i] = keys[slot(i)];
            fewerIds[i] = ids[slot(i)];
            fewerJobs[i] = jobs[slot(i)];
        }
        keys = fewerKeys;
        ids = fewerIds;
        jobs = fewerJobs;
        head = 0;
    }

    /** The jobs of a deep queue have left the cache. Reading several together costs about as much as reading one. */
    private void fetchAhead() {
        for (int i = 0; i < AHEAD; i++) {
            Job job = jobs[slot(i)];
            fetched += job.service() + job.width() + job.arrival() + job.attained(0);
        }
    }

    private boolean ringLeads() {
        return heap.size() == 0
                || (inRing > 0 && JobHeap.before(keys[head], ids[head], heap.firstKey(), heap.firstId()));
    }

    private int slot(int offset) {
        return (head + offset) & (keys.length - 1);
    }

    /** Doubles the full ring. The part that had wrapped round moves up to follow the rest. */
    private void grow() {
        int old = keys.length;
        keys = Arrays.copyOf(keys, 2 * old);
        ids = Arrays.copyOf(ids, 2 * old);
        jobs = Arrays.copyOf(jobs, 2 * old);
        System.arraycopy(keys, 0, keys, old, head);
        System.arraycopy(ids, 0, ids, old, head);
        System.arraycopy(jobs, 0, jobs, old, head);
        Arrays.fill(jobs, 0, head, null);
    }
}
