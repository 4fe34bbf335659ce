package dev.ripen.traces.internal.trace;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The totals of a trace. Times are seconds.
 *
 * @param skipped the number of records that held no job, by reason
 * @param leastService the smallest service above zero; infinite if there is none
 * @param span from the first arrival to the last
 * @param classes the number of jobs in each class, in the order of the class indexes
 * @param notes how the file was interpreted
 * @param warnings why its figures may mislead
 * @param cluster null unless it was read for a cluster
 * @param fullPool null unless its arrivals look like starts
 */
public record TraceSummary(
        String file,
        String format,
        long jobs,
        Map<String, Long> skipped,
        double totalService,
        double leastService,
        double span,
        Map<String, Long> classes,
        List<String> notes,
        List<String> warnings,
        @Nullable ClusterSummary cluster,
        @Nullable FullPool fullPool) {
    public List<String> classNames() {
        return List.copyOf(classes.keySet());
    }

    /** The work offered to each server per second. */
    public double load(int servers) {
        return work() / (span * servers);
    }

    /** The seconds for which the jobs hold servers, in all. */
    public double work() {
        return cluster == null ? totalService : cluster.work();
    }
}
