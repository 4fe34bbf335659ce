package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.theory.FcfsPriorityFormulas;

/**
 * The queue that the heavy-traffic corollaries share out among the classes.
 *
 * @param weights by class: loads in a stable open system, and shares in one that is closed or overloaded
 * @param meanWait the mean wait under those weights, as the corollaries have it
 * @param waiting how many jobs really wait, on average, in a system that is closed or overloaded; NaN in a stable one
 */
record HeavyTrafficBacklog(double[] weights, double meanWait, double waiting) {
    static HeavyTrafficBacklog of(QueueModel regime) {
        if (regime.stable()) {
            return new HeavyTrafficBacklog(regime.demand().loads(), FcfsPriorityFormulas.fcfsWait(regime.demand()), Double.NaN);
        }
        int places = regime.room().buffer().orElse(0);
        double wait = places * regime.mix().meanService() / regime.servers();
        if (regime.closed()) {
            return new HeavyTrafficBacklog(regime.shares(), wait, places);
        }
        // The free places of an overloaded buffer are nearly geometric; at load 1, half of it is empty.
        double free = Math.min(places / 2.0, 1 / (regime.demand().load() - 1));
        return new HeavyTrafficBacklog(regime.shares(), wait, places - free);
    }
}
