package dev.ripen.emulator.internal.cluster;

import dev.ripen.policies.internal.dispatch.JobRecord;

/** A job of a cluster. */
final class ClusterJob extends JobRecord {
    /** Its priority when the queue was last sorted. */
    double priority;

    /** When a running job will end by its estimate, which is all that the scheduler knows. */
    double due;

    /** When it will really end. */
    double end;
}
