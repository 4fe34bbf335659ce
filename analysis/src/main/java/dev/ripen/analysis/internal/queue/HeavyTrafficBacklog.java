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
    static HeavyTrafficBacklog of(QueueModel queueModel) {
        if (queueModel.stable()) {
            return new HeavyTrafficBacklog(
                    queueModel.demand().loads(), FcfsPriorityFormulas.fcfsWait(queueModel.demand()), Double.NaN);
        }
        int places = queueModel.admissionConfig().buffer().orElse(0);
        double wait = places * queueModel.mix().meanService() / queueModel.servers();
        if (queueModel.closed()) {
            return new HeavyTrafficBacklog(queueModel.shares(), wait, places);
        }
        // The free places of an overloaded buffer are nearly geometric; at load 1, half of it is empty.
        double free = Math.min(places / 2.0, 1 / (queueModel.demand().load() - 1));
        return new HeavyTrafficBacklog(queueModel.shares(), wait, places - free);
    }
}
