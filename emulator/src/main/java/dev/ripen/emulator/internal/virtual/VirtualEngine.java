package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.core.Feed;
import dev.ripen.emulator.internal.core.Task;
import dev.ripen.emulator.internal.core.TaskPool;
import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.Exit;
import dev.ripen.emulator.internal.run.Outcome;
import dev.ripen.emulator.internal.run.Probes;
import dev.ripen.emulator.internal.run.Setup;
import dev.ripen.policies.internal.Recipe;
import dev.ripen.traces.internal.Workload;

/** Jumps from event to event. The same setup always gives the same outcome. Any thread may start a run. */
public final class VirtualEngine implements Engine {
    private static final int INSTANTS_BETWEEN_LOOKS = 4096;

    @Override
    public String name() {
        return "virtual";
    }

    @Override
    public Outcome run(Setup setup, Probes probes) {
        long began = System.nanoTime();
        Recipe.Made made = setup.makePolicy();
        Station station = Station.of(
                setup.policy(),
                made.policy(),
                setup.servers(),
                setup.admission().get(),
                probes.journal());
        Exit exit = new Exit(setup.classes(), setup.scale(), probes);
        try (Workload workload = setup.workload().get()) {
            EventLoop loop = new EventLoop(station, workload, exit, setup.jobs());
            boolean partial = false;
            while (!partial && loop.advance(INSTANTS_BETWEEN_LOOKS)) {
                partial = Thread.currentThread().isInterrupted();
            }
            station.drain(loop.now, task -> exit.leave(task, Task.Fate.UNFINISHED));
            return exit.close(loop.feed.offered(), began, Station.quantum(setup.policy(), made), partial, null);
        }
    }

    private static final class EventLoop {
        private final TaskPool pool = new TaskPool();
        private final Station station;
        private final Feed feed;
        private final Exit exit;
        private final long jobs;

        private double now;
        private double nextEvent = Double.POSITIVE_INFINITY;

        EventLoop(Station station, Workload workload, Exit exit, long jobs) {
            this.station = station;
            this.exit = exit;
            this.jobs = jobs;
            feed = new Feed(workload, pool.streamOf(workload), pool::take);
        }

        /** Plays some instants, and says whether the run goes on. */
        boolean advance(int instants) {
            for (int i = 0; i < instants && !over(); i++) {
                if (nextEvent == Double.POSITIVE_INFINITY && !awaitArrival()) {
                    return false;
                }
                play(feed.nextInstant(nextEvent));
            }
            return !over();
        }

        private boolean over() {
            return exit.departed() >= jobs || exit.satisfied();
        }

        /** The station has nothing planned. Says whether a job is still to come, and moves the clock's zero up to it. */
        private boolean awaitArrival() {
            double shift = station.size() == 0 ? feed.rewind() : 0;
            if (shift != 0) {
                station.rewind(shift);
                now -= shift;
            }
            return feed.nextTime() != Double.POSITIVE_INFINITY;
        }

        /** One instant: completions, then arrivals, then the pick. */
        private void play(double time) {
            now = time;
            for (Task done = station.pollFinished(time); done != null; done = station.pollFinished(time)) {
                feed.completed(done, time);
                leave(done, Task.Fate.COMPLETED);
            }
            while (feed.due(time)) {
                Task dropped = station.offer(feed.take(), time);
                if (dropped != null) {
                    dropped.finish = time;
                    leave(dropped, Task.Fate.DROPPED);
                }
            }
            nextEvent = station.decide(time);
        }

        private void leave(Task task, Task.Fate fate) {
            exit.leave(task, fate);
            pool.give(task);
        }
    }
}
