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
        Arrays.setAll(queues, type -> new JobQueue());
        Arrays.fill(oldest, Double.POSITIVE_INFINITY);
    }

    boolean isEmpty(int type) {
        return queues[type].isEmpty();
    }

    Job head(int type) {
        return queues[type].first();
    }

    void add(Job job) {
        int type = job.classIndex();
        queues[type].add(job.arrival(), job);
        if (job.arrival() < oldest[type]) {
            oldest[type] = job.arrival();
        }
    }

    Job removeHead(int type) {
        Job job = queues[type].removeFirst();
        refresh(type);
        return job;
    }

    void remove(Job job) {
        queues[job.classIndex()].remove(job);
        refresh(job.classIndex());
    }

    private void refresh(int type) {
        oldest[type] = queues[type].isEmpty() ? Double.POSITIVE_INFINITY : queues[type].firstKey();
    }
}
