package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.core.ArrivalStream;
import dev.ripen.emulator.internal.core.JobRecordPool;
import dev.ripen.emulator.internal.run.DepartureSink;
import dev.ripen.emulator.internal.run.Loop;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.Outcome;
import dev.ripen.traces.internal.Workload;
import java.util.function.Consumer;

/** The general loop: it stops at every arrival, completion, timeout and timer, and lets a station decide. */
final class EventLoop implements Loop {
    private static final int INSTANTS_AT_A_TIME = 4096;

    private final Station station;
    private final JobRecordPool pool = new JobRecordPool();
    private final ArrivalStream arrivals;
    private final DepartureSink departures;
    private final long jobs;
    private double now;
    private double nextEvent = Double.POSITIVE_INFINITY;

    EventLoop(RunConfig config, Station station, Workload workload, DepartureSink departures) {
        this.station = station;
        this.departures = departures;
        jobs = config.jobs();
        arrivals = new ArrivalStream(workload, pool.streamOf(workload), pool::take)
                .withPatience(config.patience())
                .withClients(config.controls().clientsAt(config.scale().load()));
        departures.follow(arrivals.clients());
    }

    @Override
    public long offered() {
        return arrivals.offered();
    }

    @Override
    public boolean advance() {
        for (int i = 0; i < INSTANTS_AT_A_TIME && !departures.over(jobs); i++) {
            if (nextEvent == Double.POSITIVE_INFINITY && !awaitArrival()) {
                return false;
            }
            play(arrivals.nextInstant(nextEvent));
        }
        return !departures.over(jobs);
    }

    @Override
    public void drain(Consumer<JobRecord> sink) {
        station.drain(now, sink);
    }

    /** The station has nothing planned. Says whether a job is still to come, and moves the clock's zero up to it. */
    private boolean awaitArrival() {
        double shift = station.size() == 0 ? arrivals.rewind() : 0;
        if (shift != 0) {
            station.rewind(shift);
            now -= shift;
        }
        return arrivals.nextTime() != Double.POSITIVE_INFINITY;
    }

    /** One instant: completions, then timeouts, then arrivals, then the pick. */
    private void play(double time) {
        now = time;
        for (JobRecord done = station.pollFinished(time); done != null; done = station.pollFinished(time)) {
            leave(done, Outcome.COMPLETED);
        }
        for (JobRecord late = station.pollTimedOut(time); late != null; late = station.pollTimedOut(time)) {
            leave(late, Outcome.TIMED_OUT);
        }
        if (arrivals.clients() != null) {
            cancel();
        }
        while (arrivals.due(time)) {
            JobRecord job = arrivals.take();
            JobRecord dropped = station.offer(job, time);
            if (dropped != null) {
                leave(dropped, dropped == job ? Outcome.REJECTED : Outcome.DISPLACED);
            }
        }
        nextEvent = station.decide(time);
    }

    private void cancel() {
        for (JobRecord gone = arrivals.pollCancelled(now); gone != null; gone = arrivals.pollCancelled(now)) {
            station.withdraw(gone, now);
            leave(gone, Outcome.TIMED_OUT);
        }
    }

    private void leave(JobRecord job, Outcome outcome) {
        job.end(outcome, now);
        arrivals.left(job, outcome, now);
        departures.leave(job, job.status);
        pool.give(job);
    }
}
