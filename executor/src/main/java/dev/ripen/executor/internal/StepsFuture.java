package dev.ripen.executor.internal;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The future of a task that is done in steps. One thread steps it at a time; the dispatch lock orders their turns. */
public class StepsFuture extends SubmissionFuture<@Nullable Void> {
    private static final class Progress implements Callable<@Nullable Void> {
        private @Nullable Callable<Boolean> step;
        private boolean more = true;

        Progress(Callable<Boolean> step) {
            this.step = step;
        }

        @Override
        public @Nullable Void call() throws Exception {
            Callable<Boolean> next = step;
            more = next != null && next.call();
            return null;
        }
    }

    private final Progress progress;
    private long stepsBegun;

    /** Each call of {@code step} says whether there is more to do. */
    public StepsFuture(Callable<Boolean> step) {
        this(new Progress(step));
    }

    private StepsFuture(Progress progress) {
        super(progress);
        this.progress = progress;
    }

    /** Lets go of all that the steps captured. A subclass that overrides this must call it. */
    @Override
    protected void done() {
        progress.step = null;
    }

    /** Does one step, and says whether another is wanted. */
    @SuppressWarnings("NullAway") // the result is Void, which the checker loses sight of in FutureTask
    final boolean step() {
        stepsBegun++;
        if (runAndReset() && !progress.more) {
            set(null);
        }
        return !isDone();
    }

    /** Does all the steps, for one who got the task from {@code shutdownNow}. */
    @Override
    public final void run() {
        boolean more = true;
        while (more) {
            more = step();
        }
    }

    final long stepsBegun() {
        return stepsBegun;
    }
}
