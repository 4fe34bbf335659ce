package dev.ripen.executor.internal;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The submissions that a pool holds, each as a job for the policy. It does not rely on the policy, so nothing is lost even
 * when that fails. It is guarded by the dispatch lock.
 */
final class TaskRegistry {
    private static final int MAX_SPARE = 4096;

    /** A submission as a job. Entries are reused, so that they stay in the workers' caches. */
    static final class ExecutorJob extends JobRecord {
        private @Nullable Submission submission;
        private boolean stepwise;

        /** Whether a worker has been given it. */
        boolean begun;

        /** Whether its end has been counted, and its place freed. */
        boolean settled;

        /** It must still be on the registry. */
        Submission submission() {
            return Objects.requireNonNull(submission);
        }

        @Override
        public boolean preemptible() {
            return stepwise;
        }
    }

    private List<ExecutorJob> entries = new ArrayList<>();
    private ArrayDeque<ExecutorJob> spare = new ArrayDeque<>();

    ExecutorJob add(Submission submission) {
        ExecutorJob entry = spare.poll();
        if (entry == null) {
            entry = new ExecutorJob();
            entries.add(entry);
        }
        entry.submission = submission;
        entry.stepwise = submission.stepwise();
        entry.begun = false;
        entry.settled = false;
        entry.classIndex = submission.classIndex();
        entry.owner = submission.terms.owner();
        entry.service = submission.terms.estimate();
        submission.entry = entry;
        return entry;
    }

    /** The entry stays readable until the next {@link #add}. Once a backlog has mostly cleared, its memory is let go. */
    void remove(ExecutorJob entry) {
        Objects.requireNonNull(entry.submission).entry = null;
        entry.submission = null;
        spare.push(entry);
        if (spare.size() > MAX_SPARE + entries.size() / 2) {
            entries = entries.stream()
                    .filter(kept -> kept.submission != null)
                    .collect(Collectors.toCollection(ArrayList::new));
            spare = new ArrayDeque<>();
        }
    }

    /** Every entry, oldest first. */
    List<ExecutorJob> all() {
        return entries.stream()
                .filter(entry -> entry.submission != null)
                .sorted(Comparator.comparingLong(JobRecord::id))
                .toList();
    }
}
