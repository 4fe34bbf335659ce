package dev.ripen.scenario.internal.run;

import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.analysis.internal.queue.TraceTraffic;
import dev.ripen.emulator.internal.cluster.ServersInUse;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The servers in use over a cluster's run, and over the same periods by its trace's own record.
 *
 * @param recorded null unless a trace that has waits is replayed at its own pace
 * @param start the date of time 0, if there is one
 */
public record ClusterUsage(
        ServersInUse replayed,
        @Nullable ServersInUse recorded,
        @Nullable Instant start) {
    /** A period is at first this share of the mean service. */
    private static final double FIRST_PERIOD = 1 / 64.0;

    static ServersInUse listener(QueueSpec cluster) {
        return new ServersInUse(cluster.servers(), cluster.meanService() * FIRST_PERIOD);
    }

    static ClusterUsage of(@Nullable TraceTraffic replay, ServersInUse replayed) {
        if (replay == null || replay.stretch() != 1) {
            return new ClusterUsage(replayed, null, null);
        }
        ServersInUse recorded = null;
        if (replay.trace().recorded().hasWaits()) {
            recorded = new ServersInUse(replayed.servers(), replayed.period());
            replay.trace().forEachRecorded(recorded);
            replayed.alignWith(recorded);
        }
        return new ClusterUsage(replayed, recorded, replay.trace().startTime().orElse(null));
    }
}
