package dev.ripen.emulator.internal.stress;

import dev.ripen.emulator.internal.audit.Violation;
import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.Submission;
import dev.ripen.traces.internal.io.Durations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs rounds of stress until the plan is fulfilled or a fault is found. An interrupt of the calling thread ends the
 * run early, with a partial report.
 */
public final class Stress {
    private static final long LOOK_NANOS = 1_000_000;
    private static final int LONGEST_ROUND_BITS = 17;

    private static final List<StressRound.Ending> ENDINGS = List.of(StressRound.Ending.values());

    private final StressPlan plan;
    private final BiPredicate<ExecutorCore, Submission> submitter;
    private final long began = System.nanoTime();
    private final List<Violation> violations = new ArrayList<>();
    private final StressCounters total = new StressCounters();
    private long rounds;
    private long picks;
    private long rankedPicks;
    private long preemptions;
    private long violationCount;
    private @Nullable String threadDump;
    private boolean interrupted;

    private Stress(StressPlan plan, BiPredicate<ExecutorCore, Submission> submitter) {
        this.plan = plan;
        this.submitter = submitter;
    }

    /** {@code progress} hears, after each round, the share of the plan that is done. */
    public static StressReport run(StressPlan plan, DoubleConsumer progress) {
        return new Stress(plan, ExecutorCore::submit).rounds(progress);
    }

    /** Runs with another way of submitting, in which a test can plant a fault. */
    static StressReport runWith(StressPlan plan, BiPredicate<ExecutorCore, Submission> submitter) {
        return new Stress(plan, submitter).rounds(share -> {});
    }

    private StressReport rounds(DoubleConsumer progress) {
        SplittableRandom random = new SplittableRandom(plan.seed());
        do {
            // Rounds of every size: short ones race shutdowns often, and long ones reach deep states.
            long tasks = Math.min(plan.jobs() - total.submitted.sum(), 16L << random.nextInt(LONGEST_ROUND_BITS - 3));
            StressRound.Ending ending = ENDINGS.get((int) (rounds++ % ENDINGS.size()));
            // Every other round has overload control, and changes of policy.
            StressRound round = new StressRound(plan, submitter, random.split(), tasks, ending, rounds % 2 == 0);
            watch(round);
            add(round);
            round.abandon();
            progress.accept(Math.max(
                    (double) total.submitted.sum() / (double) plan.jobs(),
                    (double) (System.nanoTime() - began)
                            / (double) plan.duration().toNanos()));
        } while (violationCount == 0 && !timeIsUp() && total.submitted.sum() < plan.jobs());
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return new StressReport(
                total.submitted.sum(),
                total.ran.sum(),
                total.cancelled.sum(),
                total.returned.sum(),
                total.timedOut.sum(),
                total.displaced.sum(),
                total.rejected.sum(),
                total.duplicated.sum(),
                rounds,
                picks,
                rankedPicks,
                preemptions,
                violationCount,
                violations,
                threadDump,
                interrupted);
    }

    private void watch(StressRound round) {
        long progress = -1;
        long stillSince = 0;
        while (!round.over()) {
            LockSupport.parkNanos(LOOK_NANOS);
            interrupted |= Thread.interrupted();
            if (timeIsUp()) {
                round.hurry();
            }
            long ended = round.counters.ended();
            if (ended != progress) {
                progress = ended;
                stillSince = System.nanoTime();
            } else if (System.nanoTime() - stillSince > plan.patience().toNanos()) {
                hung(round);
                return;
            }
        }
        round.audit.close(0);
        round.checkCounts();
        long missing = round.counters.submitted.sum() - round.counters.ended();
        if (missing > 0 && round.audit.findings().count() == 0) {
            round.audit
                    .findings()
                    .add(Violation.Kind.LOST, missing + " tasks were accepted, but never ran and were not handed back");
        }
    }

    private void hung(StressRound round) {
        if (round.sleepsOnWork()) {
            round.audit
                    .findings()
                    .add(
                            Violation.Kind.IDLE_WORKER,
                            "a wake-up was lost: tasks wait, and every worker is parked with its bell silent");
        } else {
            round.audit
                    .findings()
                    .add(
                            Violation.Kind.HANG,
                            "no task ended for "
                                    + Durations.format((double) plan.patience().toNanos() / 1e9));
        }
        threadDump = round.threads().stream()
                .filter(Thread::isAlive)
                .map(Stress::describe)
                .collect(Collectors.joining("\n"));
    }

    private void add(StressRound round) {

        picks += round.audit.picks();
        rankedPicks += round.audit.rankedPicks();
        preemptions += round.preemptions();

        total.add(round.counters);
        violationCount += round.audit.findings().count();
        violations.addAll(round.audit.findings().violations());
    }

    private boolean timeIsUp() {
        return interrupted || System.nanoTime() - began > plan.duration().toNanos();
    }

    private static String describe(Thread thread) {
        return Arrays.stream(thread.getStackTrace())
                .map(frame -> "    at " + frame + "\n")
                .collect(Collectors.joining("", thread.getName() + " " + thread.getState() + "\n", ""));
    }
}
