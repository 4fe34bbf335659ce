package dev.ripen.executor.internal;

import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** A submitted task. It is kept small, as it is made on one core and read on another. */
public final class Submission {
    private final Runnable work;
    final TaskTerms terms;

    // Written by the submitter, before the hand-off.
    /** The future that can be told of the task's fate: the work itself, or one that it wraps. */
    @Nullable
    ManagedFuture future;

    /** What a worker runs in place of the work, or of one step, if there is a hook. */
    @Nullable
    Runnable decorated;

    /** On the pool's clock. */
    long submitted;

    /** The number of submissions that were accepted up to this one; 0 until it is accepted. */
    long sequence;

    /** Its neighbour in the {@link SubmissionQueue}. */
    @Nullable
    Submission link;

    /** Its place on the registry, while it has one. Guarded by the dispatch lock. */
    TaskRegistry.@Nullable ExecutorJob entry;

    public Submission(Runnable work, TaskTerms terms) {
        this.work = work;
        this.terms = terms;
    }

    /** A submission with no timeout. */
    public Submission(Runnable work, int classIndex, @Nullable String owner, double estimate) {
        this(work, new TaskTerms(classIndex, owner, estimate, Double.POSITIVE_INFINITY));
    }

    /** Says which future reports on the work. */
    public Submission reportingTo(ManagedFuture reporter) {
        future = reporter;
        return this;
    }

    public Runnable work() {
        return work;
    }

    public int classIndex() {
        return terms.classIndex();
    }

    /** Whether its result is out, as far as can be told without calling the user's code. */
    boolean hasRun() {
        return future != null
                ? future.hasRun()
                : work.getClass() == FutureTask.class
                        && work instanceof FutureTask<?> plain
                        && plain.isDone()
                        && !plain.isCancelled();
    }

    /** Whether it is done in steps, between which it can be preempted. */
    public boolean stepwise() {
        return work instanceof StepsFuture;
    }

    /**
     * Runs the work, or one step of it, and says whether there is more to do. What a hook throws goes to the future, if
     * there is one that is still open. Anything else is thrown.
     */
    boolean runOnce() {
        try {
            if (decorated != null) {
                return runDecorated(decorated);
            }
            if (work instanceof StepsFuture steps) {
                return steps.step();
            }
            work.run();
        } catch (Throwable thrown) {
            if (future == null || future.isDone()) {
                throw thrown;
            }
            new Dismissal(this, () -> thrown).tell((task, cause) -> {});
        }
        return false;
    }

    private boolean runDecorated(Runnable hook) {
        long before = work instanceof StepsFuture steps ? steps.stepsBegun() : 0;
        hook.run();
        if (future == null || future.isDone()) {
            return false;
        }
        if (work instanceof StepsFuture steps && steps.stepsBegun() > before) {
            return true;
        }
        throw new IllegalStateException("the task decorator did not run the task");
    }
}
