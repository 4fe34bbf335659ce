package dev.ripen.emulator.internal.stress;

import dev.ripen.executor.internal.Submission;
import dev.ripen.executor.internal.TaskTerms;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One thread's share of a round: bursts of tasks, some stepwise, some cancelled, some slow and some throwing. */
final class StressSubmitter {
    private static final int LONGEST_BURST = 64;
    private static final double LONGEST_TIMEOUT = 200e-6;
    private static final long BACK_OFF_NANOS = 20_000;
    private static final List<String> OWNERS =
            IntStream.range(0, 16).mapToObj(i -> "owner-" + i).toList();

    private final StressRound round;
    private final SplittableRandom random;
    private @Nullable StressTask last;
    private @Nullable Future<?> toCancel;

    StressSubmitter(StressRound round, SplittableRandom random) {
        this.round = round;
        this.random = random;
    }

    /** Submits so many tasks, or fewer if the core closes first. */
    void submit(long tasks) {
        long left = tasks;
        while (left > 0 && round.open()) {
            for (int burst = 1 + random.nextInt(LONGEST_BURST); burst > 0 && left > 0 && round.open(); burst--) {
                left -= submitOne() ? 1 : 0;
            }
            if (round.controlled && random.nextInt(8) == 0) {
                round.changePolicy();
            }
            if (toCancel != null) {
                toCancel.cancel(random.nextBoolean());
                toCancel = null;
            }
            // A lull lets the workers run dry and park, which is when a wake-up can be lost.
            if (random.nextInt(16) == 0) {
                while (last != null && !last.ended() && round.open()) {
                    LockSupport.parkNanos(BACK_OFF_NANOS);
                }
            }
        }
    }

    private boolean submitOne() {
        boolean stepwise = random.nextInt(4) == 0;
        int steps = stepwise ? 1 + random.nextInt(4) : 1;
        int uniformDraw = random.nextInt(4096);
        StressTask task = round.newTask(
                steps,
                uniformDraw == 0
                        ? StressTask.InjectedFault.PAUSE
                        : uniformDraw < 8 ? StressTask.InjectedFault.THROW : StressTask.InjectedFault.NONE);
        StressTask.Stepwise future = stepwise ? task.new Stepwise() : null;
        int owner = random.nextInt(2 * OWNERS.size());
        Submission submission = new Submission(
                future == null ? task : future,
                new TaskTerms(
                        owner % round.classes(),
                        owner < OWNERS.size() ? OWNERS.get(owner) : null,
                        steps * 1e-6 * random.nextInt(1, 8),
                        round.controlled && random.nextInt(4) == 0
                                ? random.nextDouble(LONGEST_TIMEOUT)
                                : Double.POSITIVE_INFINITY));
        if (future != null) {
            submission.reportingTo(future);
        }
        if (!round.offer(submission, round.controlled && random.nextInt(4) == 0)) {
            LockSupport.parkNanos(BACK_OFF_NANOS);
            return false;
        }
        last = task;
        toCancel = future == null ? toCancel : future;
        return true;
    }
}
