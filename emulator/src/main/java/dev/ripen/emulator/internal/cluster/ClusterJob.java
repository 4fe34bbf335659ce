package dev.ripen.emulator.internal.cluster;

import dev.ripen.policies.internal.dispatch.JobRecord;

/** A job of a cluster. */
final class ClusterJob extends JobRecord {
    /** Its priority when the queue was last sorted. */
    double priority;

    /** Jobs of one shape that joined the end of the queue in a row share this number. */
    long row;

    /** When a running job will end by its estimate, which is all that the scheduler knows. */
    double due;

    /** When it will really end. */
    double end;

    /** Whether it needs as many servers as another job, for as long. */
    boolean sameShape(ClusterJob other) {
        return width == other.width && estimate() == other.estimate();
    }
}
