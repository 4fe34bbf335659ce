package dev.ripen.emulator.internal.run;

import dev.ripen.emulator.internal.client.Clients;
import dev.ripen.emulator.internal.record.ControlVariate;
import dev.ripen.emulator.internal.record.GroupRecorder;
import dev.ripen.emulator.internal.record.Measurements;
import dev.ripen.emulator.internal.record.Recorder;
import dev.ripen.emulator.internal.record.RequestRecorder;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.Workload;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where jobs leave a run: it feeds the recorder and the listeners, and checks the counts. One thread calls it. */
public final class DepartureSink {
    private final Recorder recorder;
    private final Consumer<JobRecord> departureListeners;
    private final List<BlockListener> blockListeners;
    private final @Nullable ControlVariate control;
    private final Function<Clients, RequestRecorder> requestRecorders;
    private @Nullable RequestRecorder requests;
    private long departed;
    private long unfinished;

    public DepartureSink(List<String> classes, RunConfig.WorkloadEstimate scale, RunListeners listeners) {
        recorder = new Recorder(
                classes, scale.resolution(), scale.expectedJobs(), listeners.enough(), listeners.histograms());
        control = listeners.control();
        requestRecorders = clients -> new RequestRecorder(clients, classes, scale.resolution());
        blockListeners = listeners.departures().stream()
                .filter(BlockListener.class::isInstance)
                .map(BlockListener.class::cast)
                .toList();
        departureListeners =
                listeners.departures().stream().reduce(Consumer::andThen).orElse(job -> {});
        listeners.departures().stream()
                .filter(GroupRecorder.class::isInstance)
                .map(GroupRecorder.class::cast)
                .forEach(recorder::include);
    }

    /** The workload to run in place of this one, so that a control is recorded if the listeners ask for one. */
    public Workload watching(Workload workload) {
        return control == null ? workload : recorder.controlling(workload, control);
    }

    /** Records the requests of these clients too, if there are any. */
    public void follow(@Nullable Clients clients) {
        if (clients != null) {
            requests = requestRecorders.apply(clients);
            recorder.include(requests);
        }
    }

    /** Records a job. The unfinished ones come last, each with the wait that it has had so far. */
    public void leave(JobRecord job, JobRecord.Status status) {
        if (requests != null && status != JobRecord.Status.UNFINISHED) {
            requests.catchUp();
        }
        if (status == JobRecord.Status.UNFINISHED) {
            recorder.endDepartures();
        }
        job.status = status;
        departureListeners.accept(job);
        if (status == JobRecord.Status.COMPLETED) {
            departed++;
            recorder.completed(job.classIndex, job.service, job.waited, job.origin + job.finish);
        } else if (status == JobRecord.Status.DROPPED) {
            departed++;
            recorder.dropped(job.classIndex, job.abandoned, job.origin + job.finish);
        } else {
            unfinished++;
            recorder.unfinished(job.classIndex, job.service, job.waited);
        }
    }

    /** Records some completed jobs. Every listener to departures must be a {@link BlockListener}. */
    public void completed(JobTable jobs, int rows) {
        departed += rows;
        for (int row = 0; row < rows; row++) {
            recorder.completed(
                    jobs.classIndex[row], jobs.service[row], jobs.waited(row), jobs.origin[row] + jobs.finish[row]);
        }
        for (BlockListener listener : blockListeners) {
            listener.completed(jobs, rows);
        }
    }

    /** How many more jobs must leave before {@link #over} can change its answer. */
    public long untilNextLook(long jobs) {
        return Math.min(jobs - departed, recorder.untilEndOfCell());
    }

    /** Whether this many jobs have left, or the run's stopping rule has been met. */
    public boolean over(long jobs) {
        return departed >= jobs || recorder.satisfied();
    }

    /** The number of jobs that have completed or been dropped. */
    public long departed() {
        return departed;
    }

    /** Whether the run's stopping rule has been met. */
    public boolean satisfied() {
        return recorder.satisfied();
    }

    /** Ends the run that began at {@code startNanos}, and checks that every offered job is accounted for. */
    public RunOutput close(
            long offered, long startNanos, OptionalDouble quantum, boolean partial, @Nullable TimingReport timing) {
        Measurements measured = recorder.finish();
        RunOutput.Counts counts = new RunOutput.Counts(offered, measured.completed(), measured.dropped(), unfinished);
        return new RunOutput(
                counts,
                measured,
                (double) (System.nanoTime() - startNanos) / 1e9,
                quantum,
                partial,
                timing,
                requests == null ? List.of() : requests.reports());
    }
}
