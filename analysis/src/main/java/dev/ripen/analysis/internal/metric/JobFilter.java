package dev.ripen.analysis.internal.metric;

import dev.ripen.policies.internal.dispatch.JobSpec;
import org.jspecify.annotations.Nullable;

/**
 * Some of a cluster's jobs: those of some widths, of one partition or of one QOS. Its text is that of the grammar, and follows
 * a class's name.
 */
public record JobFilter(
        int narrowest,
        int widest,
        @Nullable String partition,
        @Nullable String qos) {
    public static final JobFilter ANY = ofWidths(1, Integer.MAX_VALUE);

    /** Both ends are included. */
    public static JobFilter ofWidths(int narrowest, int widest) {
        return new JobFilter(narrowest, widest, null, null);
    }

    public boolean holds(JobSpec job, String className) {
        return narrowest <= job.width
                && job.width <= widest
                && (partition == null || partition.equals(job.tags.partitionOr(className)))
                && (qos == null || qos.equals(job.tags.qosOr(className)));
    }

    public boolean limitsWidth() {
        return narrowest > 1 || widest < Integer.MAX_VALUE;
    }

    /** The widths, as in 4, 5..8 or 9.. */
    public String widths() {
        return narrowest == widest
                ? Integer.toString(widest)
                : narrowest + ".." + (widest == Integer.MAX_VALUE ? "" : Integer.toString(widest));
    }

    @Override
    public String toString() {
        return (limitsWidth() ? ", width " + widths() : "")
                + (partition == null ? "" : ", partition " + partition)
                + (qos == null ? "" : ", qos " + qos);
    }
}
