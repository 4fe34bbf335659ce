package dev.ripen.policies.internal.dispatch;

/** The time for which a server is occupied between a pick and the job's service. One thread calls at a time. */
public interface StartCost {
    /**
     * The cost of one pick, in seconds.
     *
     * @param woken whether the server had been idle
     * @param switched whether it has just preempted another job for this one
     */
    double next(boolean woken, boolean switched);
}
