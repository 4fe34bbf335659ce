package dev.ripen.policies.internal.linux;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.queue.JobQueue;
import java.util.stream.Stream;

/** The waiting bursts of the O(1) scheduler: a queue for each priority, and a bitmap of those in use. */
final class PriorityArray {
    private final JobQueue[] queues =
            Stream.generate(JobQueue::new).limit(O1Task.WORST - O1Task.BEST + 1).toArray(JobQueue[]::new);

    private long inUse;

    boolean isEmpty() {
        return inUse == 0;
    }

    /** The best priority that waits; worse than any if none does. */
    int best() {
        return O1Task.BEST + Long.numberOfTrailingZeros(inUse);
    }

    /** The task's priority must stay as it is until it leaves. */
    void add(O1Task task) {
        int level = task.priority - O1Task.BEST;
        queues[level].add((double) task.sequence, task.job());
        inUse |= 1L << level;
        task.array = this;
    }

    Job removeFirst() {
        int level = Long.numberOfTrailingZeros(inUse);
        Job job = queues[level].removeFirst();
        clearIfEmpty(level);
        return job;
    }

    void remove(O1Task task) {
        int level = task.priority - O1Task.BEST;
        queues[level].remove(task.job());
        clearIfEmpty(level);
    }

    private void clearIfEmpty(int level) {
        if (queues[level].isEmpty()) {
            inUse &= ~(1L << level);
        }
    }
}
