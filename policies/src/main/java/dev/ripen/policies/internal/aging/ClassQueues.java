package dev.ripen.policies.internal.aging;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.queue.JobQueue;
import java.util.Arrays;

/** A FIFO lane for each class. The heads' arrival times lie in one array, so a decision reads no job. */
final class ClassQueues {
    private final JobQueue[] queues;

    /** Infinite for an empty lane. */
    final double[] oldest;

    ClassQueues(int classes) {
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
        if (job.arrival() < oldest[classIndex]) {
            oldest[classIndex] = job.arrival();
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
        oldest[classIndex] = queues[classIndex].isEmpty() ? Double.POSITIVE_INFINITY : queues[classIndex].firstKey();
    }
}
