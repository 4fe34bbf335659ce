package dev.ripen.policies.internal.aging;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.queue.JobQueue;
import java.util.Arrays;

/** A FIFO lane for each class. The heads' arrival times lie in one array, so a decision reads no job. */
final class ClassQueues {
    private final JobQueue[] queues;

    /** Infinite for an empty lane. */
    final double[] oldest;

    /** The heads' ids. */
    final long[] ids;

    ClassQueues(int classes) {
        ids = new long[classes];
        queues = new JobQueue[classes];
        oldest = new double[classes];
        Arrays.setAll(queues, classIndex -> new JobQueue());
        Arrays.fill(oldest, Double.POSITIVE_INFINITY);
    }

    boolean isEmpty(int classIndex) {
        return queues[classIndex].isEmpty();
    }

    Job head(int classIndex) {
        return queues[classIndex].first();
    }

    void add(Job job) {
        int classIndex = job.classIndex();
        queues[classIndex].add(job.arrival(), job);
        if (job.arrival() <= oldest[classIndex]) {
            refresh(classIndex);
        }
    }

    Job removeHead(int classIndex) {
        Job job = queues[classIndex].removeFirst();
        refresh(classIndex);
        return job;
    }

    void remove(Job job) {
        queues[job.classIndex()].remove(job);
        refresh(job.classIndex());
    }

    private void refresh(int classIndex) {
        JobQueue queue = queues[classIndex];
        if (queue.isEmpty()) {
            oldest[classIndex] = Double.POSITIVE_INFINITY;
        } else {
            oldest[classIndex] = queue.firstKey();
            ids[classIndex] = queue.firstId();
        }
    }
}
