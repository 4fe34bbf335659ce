package dev.ripen.policies.internal.dispatch;

import dev.ripen.policies.Job;
import org.jspecify.annotations.Nullable;

/** Where a batch job was sent, and whom it is charged to. Each is null or 0 if the workload does not say.
 *
 * @param nodes the number that it asked for
 * @param submitted when it was submitted, in seconds on the log's own clock; it may have become eligible later
 * @param number its number in the log
 */
public record JobTags(
        @Nullable String partition,
        @Nullable String qos,
        @Nullable String account,
        int nodes,
        long submitted,
        long number) {
    public static final JobTags NONE = new JobTags(null, null, null);

    /** Tags with no size and no place in a log. */
    public JobTags(@Nullable String partition, @Nullable String qos, @Nullable String account) {
        this(partition, qos, account, 0, 0, 0);
    }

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
