package dev.ripen.policies.internal.dispatch;

import dev.ripen.policies.Job;
import org.jspecify.annotations.Nullable;

/** Where a batch job was sent, and whom it is charged to. Each is null if the workload does not say. */
public record JobTags(
        @Nullable String partition,
        @Nullable String qos,
        @Nullable String account) {
    public static final JobTags NONE = new JobTags(null, null, null);

    /** The tags of a job as a policy sees it. */
    public static JobTags of(Job job) {
        return job instanceof JobSpec spec ? spec.tags : NONE;
    }

    /** A job with no partition is in the one that is named as its class. */
    public String partitionOr(String className) {
        return partition == null ? className : partition;
    }

    /** A job with no QOS has the one that is named as its class. */
    public String qosOr(String className) {
        return qos == null ? className : qos;
    }
}
