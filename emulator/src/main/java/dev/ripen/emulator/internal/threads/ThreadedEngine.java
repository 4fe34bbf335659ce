package dev.ripen.emulator.internal.threads;

import dev.ripen.emulator.internal.core.Dispatcher;
import dev.ripen.emulator.internal.core.Task;
import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.Exit;
import dev.ripen.emulator.internal.run.Outcome;
import dev.ripen.emulator.internal.run.Probes;
import dev.ripen.emulator.internal.run.Setup;
import dev.ripen.emulator.internal.run.Timeline;
import dev.ripen.policies.internal.Recipe;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.InputException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;

/**
 * Runs a queue on real worker threads, one per server. The calling thread produces the arrivals and records the
 * departures. An exception on any thread fails the run.
 */
public final class ThreadedEngine implements Engine {
    private static final int MAX_WORKERS = 4096;
    private static final long PRODUCER_NAP_NANOS = 10_000_000;

    private static final int REHEARSED_SLICES = 1000;

    private final Pacing pacing;
    private final IntFunction<Clock> clocks;
    private final boolean rehearses;

    public ThreadedEngine(Pacing pacing) {
        this(pacing, SystemClock::new, true);
    }

    /** An engine on another clock, which needs no rehearsal; {@code clocks} makes one for a number of workers. */
    public ThreadedEngine(Pacing pacing, IntFunction<Clock> clocks) {
        this(pacing, clocks, false);
    }

    private ThreadedEngine(Pacing pacing, IntFunction<Clock> clocks, boolean rehearses) {
        this.pacing = pacing;
        this.clocks = clocks;
        this.rehearses = rehearses;
    }

    @Override
    public String name() {
        return "threads";
    }

    @Override
    public Outcome run(Setup setup, Probes probes) {
        if (setup.servers() > MAX_WORKERS) {
            throw new InputException(
                    "each server is a thread, and there may be " + MAX_WORKERS + " at most; use --engine virtual");
        }
        Work work = pacing.workFor(setup.servers());
        if (rehearses && work == Work.SPIN) {
            rehearse(setup, probes);
        }
        double speed = pacing.speedFor(setup, setup.makePolicy().quantum());
        return perform(
                setup,
                probes,
                new Emulation.Tempo(
                        work, pacing.compensated(), speed, pacing.speed().isEmpty()),
                Clock.NEVER);
    }

    private void rehearse(Setup setup, Probes real) {
        Rehearsal.hold((job, nanos) -> perform(
                setup,
                real.journal() == null ? Probes.NONE : Probes.NONE.journaling(new Timeline(0, REHEARSED_SLICES)),
                new Emulation.Tempo(
                        Work.SPIN, pacing.compensated(), setup.scale().meanService() / job, true),
                nanos));
    }

    private Outcome perform(Setup setup, Probes probes, Emulation.Tempo tempo, long allowedNanos) {
        long began = System.nanoTime();
        Recipe.Made made = setup.makePolicy();
        Exit exit = new Exit(setup.classes(), setup.scale(), probes);
        try (Workload workload = setup.workload().get()) {
            Conveyor conveyor = new Conveyor(workload);
            conveyor.refill();
            Dispatcher dispatcher = new Dispatcher(made.policy(), setup.servers(), probes.journal());
            Emulation emulation =
                    new Emulation(setup, dispatcher, workload, conveyor, tempo, clocks.apply(setup.servers()));
            Workers workers = new Workers(setup.servers(), emulation::work, emulation::stop);
            boolean partial = false;
            try {
                while (workers.anyAlive()) {
                    LockSupport.parkNanos(this, PRODUCER_NAP_NANOS);
                    conveyor.refill();
                    conveyor.collect(exit);
                    partial |= Thread.interrupted();
                    if (!emulation.over()
                            && (partial || exit.satisfied() || System.nanoTime() - began > allowedNanos)) {
                        emulation.stop();
                    }
                }
            } finally {
                conveyor.abandon();
                emulation.stop();
                if (partial) {
                    Thread.currentThread().interrupt();
                }
            }
            workers.rethrow();
            conveyor.collect(exit);
            long offered = emulation.drain(task -> exit.leave(task, Task.Fate.UNFINISHED));
            return exit.close(offered, began, made.quantum(), partial, emulation.timing());
        }
    }
}
