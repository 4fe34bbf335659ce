package dev.ripen.emulator.internal.tandem;

import dev.ripen.emulator.internal.core.ArrivalStream;
import dev.ripen.emulator.internal.core.JobRecordPool;
import dev.ripen.emulator.internal.run.DepartureSink;
import dev.ripen.emulator.internal.run.Loop;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.VirtualRun;
import dev.ripen.emulator.internal.virtual.Station;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

/**
 * Stations in a row. A job that finishes at one joins the next at once, as a new job to that station's policy. End to
 * end, its service and its wait are the sums over its visits, and it is dropped if any station drops it.
 */
public final class TandemSimulator implements Loop {
    /** The size of a job at a later stage, given its visit to the one before. Stages count from 0. */
    public interface Sizing {
        double at(int stage, JobRecord previous);
    }

    private static final class Visit extends JobRecord {
        private final JobRecord job;

        Visit(JobRecord job, double size) {
            this.job = job;
            service = size;
            classIndex = job.classIndex;
            origin = job.origin;
        }
    }

    private final List<RunConfig> stages;
    private final List<Station> stations = new ArrayList<>();
    private final long[] visits;
    private final Sizing sizing;
    private final ObjIntConsumer<JobRecord> listener;
    private final DepartureSink departures;
    private final JobRecordPool pool = new JobRecordPool();
    private List<Visit> arriving = new ArrayList<>();
    private List<Visit> leaving = new ArrayList<>();

    private final ArrivalStream arrivalStream;
    private int present;
    private double now;
    private double nextEvent = Double.POSITIVE_INFINITY;

    private TandemSimulator(
            List<RunConfig> stages,
            Workload workload,
            Sizing sizing,
            RunListeners listeners,
            ObjIntConsumer<JobRecord> listener) {
        arrivalStream = new ArrivalStream(workload, pool.streamOf(workload), pool::take);
        this.stages = stages;
        this.sizing = sizing;
        this.listener = listener;
        visits = new long[stages.size()];
        departures = new DepartureSink(stages.get(0).classes(), stages.get(0).scale(), listeners);
        for (RunConfig stage : stages) {
            PolicyFactory.Instance instance = stage.makePolicy();
            boolean first = stations.isEmpty();
            stations.add(Station.of(
                    stage.policy(),
                    instance.policy(),
                    stage.servers(),
                    stage.admission().get(),
                    first ? listeners.dispatchListener() : null));
        }
    }

    /**
     * Makes one run. The first stage brings the workload and the length of the run, and has the listeners.
     *
     * @param listener is lent each visit that completes or is dropped, with its stage
     */
    public static RunOutput run(
            List<RunConfig> stages, Sizing sizing, RunListeners listeners, ObjIntConsumer<JobRecord> listener) {
        RunConfig first = stages.get(0);
        try (Workload workload = first.workload().get()) {
            TandemSimulator tandem = new TandemSimulator(stages, workload, sizing, listeners, listener);
            return VirtualRun.drive(tandem, tandem.departures, Station.quantum(first.policy(), first.makePolicy()));
        }
    }

    @Override
    public boolean advance() {
        double shift = present == 0 ? arrivalStream.rewind() : 0;
        if (shift != 0) {
            stations.forEach(station -> station.rewind(shift));
        }
        double next = arrivalStream.nextInstant(nextEvent);
        if (next == Double.POSITIVE_INFINITY) {
            return false;
        }
        now = next;
        nextEvent = play();
        return !departures.over(stages.get(0).jobs());
    }

    @Override
    public long offered() {
        return arrivalStream.offered();
    }

    @Override
    public void drain(Consumer<JobRecord> sink) {
        for (Station station : stations) {
            station.drain(now, visit -> {
                JobRecord job = ((Visit) visit).job;
                job.waited += visit.waited;
                sink.accept(job);
            });
        }
    }

    /** One instant, from the first station to the last. Returns the time of the next event at any of them. */
    private double play() {
        while (arrivalStream.due(now)) {
            JobRecord job = arrivalStream.take();
            arriving.add(new Visit(job, job.service));
            job.service = 0;
            present++;
        }
        double next = Double.POSITIVE_INFINITY;
        for (int stage = 0; stage < stations.size(); stage++) {
            Station station = stations.get(stage);
            for (JobRecord done = station.pollFinished(now); done != null; done = station.pollFinished(now)) {
                end((Visit) done, stage, JobRecord.Status.COMPLETED);
            }
            for (Visit visit : arriving) {
                visit.arrive(visits[stage]++, now);
                visit.job.service += visit.service;
                JobRecord dropped = station.offer(visit, now);
                if (dropped != null) {
                    end((Visit) dropped, stage, JobRecord.Status.DROPPED);
                }
            }
            next = Math.min(next, station.decide(now));
            List<Visit> emptied = arriving;
            emptied.clear();
            arriving = leaving;
            leaving = emptied;
        }
        return next;
    }

    private void end(Visit visit, int stage, JobRecord.Status status) {
        visit.status = status;
        visit.finish = now;
        listener.accept(visit, stage);
        JobRecord job = visit.job;
        job.start = stage == 0 ? visit.start : job.start;
        job.waited += visit.waited;
        job.preemptions += visit.preemptions;
        if (status == JobRecord.Status.COMPLETED && stage + 1 < stations.size()) {
            leaving.add(new Visit(job, sizing.at(stage + 1, visit)));
        } else {
            job.finish = now;
            job.leftBehind = --present;
            departures.leave(job, status);
            pool.give(job);
        }
    }
}
