package dev.ripen.executor.internal;

import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The way from a lane into a core: the hook, and what to do when there is no place. Any thread may call it. */
public final class Submitter {
    private final ExecutorCore core;
    private final SubmissionQueue submissions;
    private final boolean lockFree;
    private final @Nullable UnaryOperator<Runnable> decorator;
    private final boolean callerRuns;
    private final long patience;

    /** {@code patience} is the nanoseconds for which a submitter waits for a place. */
    public Submitter(
            ExecutorCore core, @Nullable UnaryOperator<Runnable> decorator, boolean callerRuns, long patience) {
        this.core = core;
        this.decorator = decorator;
        this.callerRuns = callerRuns;
        this.patience = patience;
        submissions = core.submissions();
        lockFree = !core.limits().admitsByClass();
    }

    /** Queues a submission, runs it here, or throws {@link RejectedExecutionException}. */
    public void submit(Submission submission) {
        if (decorator != null) {
            Runnable work = submission.work() instanceof StepsFuture steps ? steps::step : submission.work();
            submission.decorated = Objects.requireNonNull(decorator.apply(work), "the task decorator returned null");
        }
        if (submission.future != null) {
            submission.future.queued(core, submission);
        }
        if (lockFree && !submission.terms.timesOut() && submissions.enqueue(submission)) {
            submissions.wakeWorker();
        } else if (!core.submit(submission, patience)) {
            refuse(submission);
        }
    }

    private void refuse(Submission submission) {
        if (core.isClosed()) {
            throw new RejectedExecutionException("the executor has been shut down", core.failure());
        }
        if (!callerRuns) {
            throw new RejectedExecutionException(
                    core.limits().limits().containsKey(submission.classIndex())
                            ? "the executor is full, or the task's class is at its limit"
                            : "the executor is full");
        }
        boolean more = true;
        while (more) {
            more = submission.runOnce();
        }
    }
}
