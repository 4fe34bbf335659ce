package dev.ripen.emulator.internal.record;

/**
 * What the {@link ControlVariate} came to over a stretch of a run.
 *
 * @param excess the sum over the jobs of the control's relative distance from its exact mean
 * @param relaxations the length of the stretch, in the control's relaxation times
 */
public record ControlSums(long jobs, double excess, double relaxations) {
    /** Those of a run that has no control. */
    public static final ControlSums NONE = new ControlSums(0, 0, 0);

    public ControlSums plus(ControlSums other) {
        return new ControlSums(jobs + other.jobs, excess + other.excess, relaxations + other.relaxations);
    }

    public ControlSums minus(ControlSums part) {
        return new ControlSums(jobs - part.jobs, excess - part.excess, relaxations - part.relaxations);
    }

    /** How far the control's mean is from its exact value, as a share of that. */
    public double deviation() {
        return excess / (double) jobs;
    }
}
