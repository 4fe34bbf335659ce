package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.core.ArrivalStream;
import dev.ripen.emulator.internal.core.JobRecordPool;
import dev.ripen.emulator.internal.run.DepartureSink;
import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.Workload;

/** Jumps from event to event. The same setup always gives the same outcome. Any thread may start a run. */
public final class VirtualEngine implements Engine {
    private static final int INSTANTS_BETWEEN_LOOKS = 4096;

    @Override
    public String name() {
        return "virtual";
    }

    @Override
    public RunOutput run(RunConfig config, RunListeners listeners) {
        long began = System.nanoTime();
        PolicyFactory.Instance instance = config.makePolicy();
        Station station = Station.of(config, instance.policy(), listeners.dispatchListener());
        DepartureSink departures = new DepartureSink(config.classes(), config.scale(), listeners);
        try (Workload workload = config.workload().get()) {
            EventLoop loop = new EventLoop(station, workload, departures, config.jobs());
            loop.arrivalStream.withPatience(config.patience());
            boolean partial = false;
            while (!partial && loop.advance(INSTANTS_BETWEEN_LOOKS)) {
                partial = Thread.currentThread().isInterrupted();
            }
            station.drain(loop.now, job -> departures.leave(job, JobRecord.Status.UNFINISHED));
            return departures.close(
                    loop.arrivalStream.offered(), began, Station.quantum(config.policy(), instance), partial, null);
        }
    }

    private static final class EventLoop {
        private final JobRecordPool pool = new JobRecordPool();
        private final Station station;
        private final ArrivalStream arrivalStream;
        private final DepartureSink departures;
        private final long jobs;

        private double now;
        private double nextEvent = Double.POSITIVE_INFINITY;

        EventLoop(Station station, Workload workload, DepartureSink departures, long jobs) {
            this.station = station;
            this.departures = departures;
            this.jobs = jobs;
            arrivalStream = new ArrivalStream(workload, pool.streamOf(workload), pool::take);
        }

        /** Plays some instants, and says whether the run goes on. */
        boolean advance(int instants) {
            for (int i = 0; i < instants && !over(); i++) {
                if (nextEvent == Double.POSITIVE_INFINITY && !awaitArrival()) {
                    return false;
                }
                play(arrivalStream.nextInstant(nextEvent));
            }
            return !over();
        }

        private boolean over() {
            return departures.departed() >= jobs || departures.satisfied();
        }

        /** The station has nothing planned. Says whether a job is still to come, and moves the clock's zero up to it. */
        private boolean awaitArrival() {
            double shift = station.size() == 0 ? arrivalStream.rewind() : 0;
            if (shift != 0) {
                station.rewind(shift);
                now -= shift;
            }
            return arrivalStream.nextTime() != Double.POSITIVE_INFINITY;
        }

        /** One instant: completions, then timeouts, then arrivals, then the pick. */
        private void play(double time) {
            now = time;
            for (JobRecord done = station.pollFinished(time); done != null; done = station.pollFinished(time)) {
                arrivalStream.completed(done, time);
                leave(done, JobRecord.Status.COMPLETED);
            }
            for (JobRecord late = station.pollTimedOut(time); late != null; late = station.pollTimedOut(time)) {
                late.finish = time;
                late.abandoned = true;
                leave(late, JobRecord.Status.DROPPED);
            }
            while (arrivalStream.due(time)) {
                JobRecord dropped = station.offer(arrivalStream.take(), time);
                if (dropped != null) {
                    dropped.finish = time;
                    leave(dropped, JobRecord.Status.DROPPED);
                }
            }
            nextEvent = station.decide(time);
        }

        private void leave(JobRecord job, JobRecord.Status status) {
            departures.leave(job, status);
            pool.give(job);
        }
    }
}
