package dev.ripen.emulator.internal.record;

/**
 * The waits that a run's arrivals would have at one FCFS server that is as fast as all the real ones together. They
 * rise and fall with the real waits, and their true mean is known, so they show how lucky the run has been.
 *
 * <p>The error of a corrected figure is the jackknife's, with the slope fitted anew for each batch that is left out. It
 * is raised by 15%, because a run stops at its first narrow interval.
 *
 * @param exactMean their mean in the steady state, in seconds
 * @param relaxation the number of jobs after which that server has forgotten its backlog
 */
public record ControlVariate(int servers, double exactMean, double relaxation) {}
