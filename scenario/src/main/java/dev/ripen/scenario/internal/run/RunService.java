package dev.ripen.scenario.internal.run;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.queue.ExactTails;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.queue.TraceTraffic;
import dev.ripen.emulator.internal.audit.Audit;
import dev.ripen.emulator.internal.cluster.ServersInUse;
import dev.ripen.emulator.internal.run.QueueProfile;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.SizeProfile;
import dev.ripen.emulator.internal.run.Timeline;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;

/**
 * Runs an experiment with the listeners that its reports need.
 *
 * @param audited whether to check every dispatch
 * @param timelineFrom where the window of the timeline starts, in seconds; NaN for after the warm-up
 * @param timelineSlices how many slices that window holds
 */
public record RunService(boolean audited, double timelineFrom, int timelineSlices) {
    public static final RunService USUAL = new RunService(false, 0, 1000);

    /** {@code label} tells the run from the others of a comparison, and is empty if there are none. */
    public ObservedRun run(Experiment experiment, EngineKind engine, String label, RunListeners more) {
        SizeProfile sizes = new SizeProfile();
        QueueProfile queue = new QueueProfile();
        Timeline window = new Timeline(timelineFrom, timelineSlices);
        if (audited && engine == EngineKind.EXECUTOR) {
            throw new InputException(
                    Remedy.ENGINE
                            + " executor is timed from outside, where no pick can be seen; audit the executor with ripen stress");
        }
        Audit audit = audited ? audit(experiment) : null;
        QueueExperiment single = experiment instanceof QueueExperiment found ? found : null;
        TraceTraffic replay = single == null ? null : single.traffic().replay().orElse(null);
        WaitsOverTime overTime = single == null || replay == null ? null : new WaitsOverTime(replay, single.servers());
        ServersInUse inUse = single != null && single.wideJobs() ? ClusterUsage.listener(single.spec()) : null;
        RunListeners given = inUse == null ? more : more.onDeparture(inUse);
        Result result = experiment.run(
                engine,
                (overTime == null ? given : given.onDeparture(overTime))
                        .onDeparture(sizes)
                        .onDeparture(queue)
                        .listening(audit == null ? window : window.andThen(audit)));
        int warmUp = result.sample().warmUpCells();
        window.keepFirstAfter(
                warmUp == 0
                        ? 0
                        : result.outcome()
                                .measurements()
                                .cells()
                                .get(warmUp - 1)
                                .end());
        if (audit != null) {
            audit.close(result.outcome().jobs().unfinished());
        }
        ClusterUsage usage = inUse == null ? null : ClusterUsage.of(replay, inUse);
        ExactTails exact = single == null ? null : ExactTails.of(single.spec()).orElse(null);
        return new ObservedRun(label, result, sizes, queue, window, overTime, usage, audit, exact);
    }

    private static Audit audit(Experiment experiment) {
        if (!(experiment instanceof QueueExperiment queue)) {
            throw new InputException(Remedy.AUDIT + " checks a single queue; leave it out for this kind of system");
        }
        if (queue.wideJobs()) {
            throw new InputException(Remedy.AUDIT
                    + " holds that no server idles while a job waits, which is not so on a cluster; leave it out");
        }
        return new Audit(
                () -> queue.config().makePolicy().policy(),
                queue.servers(),
                queue.spec().admissionConfig().capacity(queue.servers()));
    }
}
