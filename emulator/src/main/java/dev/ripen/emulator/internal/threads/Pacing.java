package dev.ripen.emulator.internal.threads;

import dev.ripen.emulator.internal.run.Setup;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The user's wishes for a run on threads.
 *
 * @param work null to spin if a core is left for the producer, and otherwise to sleep
 * @param compensated whether slices end at their planned times, so that later ones pay an overrun back
 * @param speed scenario seconds per real second; empty to let the engine choose
 */
public record Pacing(@Nullable Work work, boolean compensated, OptionalDouble speed) {
    public static final Pacing AUTOMATIC = new Pacing(null, true, OptionalDouble.empty());

    private static final double TARGET_SECONDS = 5;
    private static final double LONGEST_JOB = 20e-3;

    /** Sleeping workers wake each other through the kernel, which takes about this long at worst. */
    private static final double SLEEPERS_EVENT_GAP = 200e-6;

    public Pacing withSpeed(double value) {
        return new Pacing(work, compensated, OptionalDouble.of(value));
    }

    Work workFor(int servers) {
        if (work != null) {
            return work;
        }
        return servers == 1 || servers < Runtime.getRuntime().availableProcessors() ? Work.SPIN : Work.SLEEP;
    }

    /** The speed at which a run takes about five seconds, unless jobs or turns would then be too short to time. */
    double speedFor(Setup setup, OptionalDouble quantum) {
        if (speed.isPresent()) {
            return speed.getAsDouble();
        }
        Setup.Scale scale = setup.scale();
        Work how = workFor(setup.servers());
        double busy = Math.min(1, scale.load()) * setup.servers();
        double job = Math.min(LONGEST_JOB, TARGET_SECONDS * busy / (double) scale.expectedJobs());
        job = Math.max(job, how == Work.SLEEP ? Math.max(how.shortestJob, SLEEPERS_EVENT_GAP * busy) : how.shortestJob);
        OptionalDouble turn = quantum.isPresent() ? quantum : setup.usualSlice();
        if (turn.isPresent()) {
            job = Math.max(job, how.shortestTurn * Math.max(1, busy) * scale.meanService() / turn.getAsDouble());
        }
        return scale.meanService() / job;
    }
}
