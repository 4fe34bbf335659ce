package dev.ripen.emulator.internal.run;

/**
 * How well real threads kept time. Durations are real seconds.
 *
 * @param speed scenario seconds per real second
 * @param work {@code spin} or {@code sleep}
 * @param compensated whether slices ended at their planned times, so that overruns were paid back
 * @param dispatchPerJob the time that workers spent deciding, per job that left
 * @param policyPerJob the part of that which the policy took; NaN where the run is timed from outside
 * @param meanLateness how long after its planned end a job finished; with the executor, how late it was submitted
 * @param stalls how often a worker was kept from a due event for long
 * @param stalledTime the length of those stalls together
 */
public record TimingReport(
        double speed,
        String work,
        boolean compensated,
        double dispatchPerJob,
        double policyPerJob,
        double meanLateness,
        double maxLateness,
        long stalls,
        double stalledTime) {
    /** The part of each mean wait, in scenario seconds, that is the machine's doing. */
    public double addedWait() {
        return meanLateness * speed;
    }
}
