package dev.ripen.scenario.internal.run;

import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.queue.ExactTails;
import dev.ripen.emulator.internal.audit.Audit;
import dev.ripen.emulator.internal.run.QueueProfile;
import dev.ripen.emulator.internal.run.SizeProfile;
import dev.ripen.emulator.internal.run.Timeline;
import org.jspecify.annotations.Nullable;

/**
 * A run, with what the listeners of a {@link RunService} saw of it.
 *
 * @param label tells it from the other runs of a comparison; empty if it is alone
 * @param overTime null unless it replayed a trace
 * @param usage null unless it ran a cluster
 * @param exact null unless theory gives the distributions of its waits
 */
public record ObservedRun(
        String label,
        Result result,
        SizeProfile sizes,
        QueueProfile queue,
        Timeline timeline,
        @Nullable WaitsOverTime overTime,
        @Nullable ClusterUsage usage,
        @Nullable Audit audit,
        @Nullable ExactTails exact) {
    /** Whether the audit found a fault. */
    public boolean faulty() {
        return audit != null && audit.findings().count() > 0;
    }
}
