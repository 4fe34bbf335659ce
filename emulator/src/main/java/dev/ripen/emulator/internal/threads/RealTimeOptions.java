package dev.ripen.emulator.internal.threads;

import dev.ripen.emulator.internal.run.RunConfig;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The user's wishes for a run on threads.
 *
 * @param work null to spin if a core is left for the producer, and otherwise to sleep
 * @param compensated whether slices end at their planned times, so that later ones pay an overrun back
 * @param speed scenario seconds per real second; empty to let the engine choose
 */
public record RealTimeOptions(@Nullable ServiceMode work, boolean compensated, OptionalDouble speed) {
    public static final RealTimeOptions AUTOMATIC = new RealTimeOptions(null, true, OptionalDouble.empty());

    private static final double TARGET_SECONDS = 5;
    private static final double LONGEST_JOB = 20e-3;

    /** Sleeping workers wake each other through the kernel, which takes about this long at worst. */
    private static final double SLEEPERS_EVENT_GAP = 200e-6;

    public RealTimeOptions withSpeed(double value) {
        return new RealTimeOptions(work, compensated, OptionalDouble.of(value));
    }

    ServiceMode workFor(int servers) {
        if (work != null) {
            return work;
        }
        return servers == 1 || servers < Runtime.getRuntime().availableProcessors()
                ? ServiceMode.SPIN
                : ServiceMode.SLEEP;
    }

    /** The speed at which a run takes about five seconds, unless jobs or turns would then be too short to time. */
    double speedFor(RunConfig config, OptionalDouble quantum) {
        if (speed.isPresent()) {
            return speed.getAsDouble();
        }
        RunConfig.WorkloadEstimate scale = config.scale();
        ServiceMode how = workFor(config.servers());
        double busy = Math.min(1, scale.load()) * config.servers();
        double job = Math.min(LONGEST_JOB, TARGET_SECONDS * busy / (double) scale.expectedJobs());
        job = Math.max(
                job, how == ServiceMode.SLEEP ? Math.max(how.shortestJob, SLEEPERS_EVENT_GAP * busy) : how.shortestJob);
        OptionalDouble turn = quantum.isPresent() ? quantum : config.usualSlice();
        if (turn.isPresent()) {
            job = Math.max(job, how.shortestTurn * Math.max(1, busy) * scale.meanService() / turn.getAsDouble());
        }
        return scale.meanService() / job;
    }
}
