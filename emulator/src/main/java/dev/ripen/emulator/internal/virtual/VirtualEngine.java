package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.run.DepartureSink;
import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.Loop;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.VirtualRun;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.traces.internal.Workload;

/**
 * Jumps from event to event. The same setup always gives the same outcome. Any thread may start a run.
 *
 * <p>A workload gives each arrival as a coarse base and a fine offset, and the clock's zero moves to the base whenever
 * the system is empty. So a nanosecond job keeps its wait ten years into a trace. Within one unbroken busy period the
 * resolution is about 2e-16 of its length. A job's service never passes through the clock, so it is never lost.
 */
public final class VirtualEngine implements Engine {

    @Override
    public String name() {
        return "virtual";
    }

    @Override
    public RunOutput run(RunConfig config, RunListeners listeners) {

        PolicyFactory.Instance instance = config.makePolicy();
        DepartureSink departures = new DepartureSink(config.classes(), config.scale(), listeners);
        try (Workload workload = departures.watching(config.workload().get())) {
            Loop loop = BlockLoop.of(config, instance.policy(), workload, listeners, departures);
            if (loop == null) {
                loop = new EventLoop(
                        config,
                        Station.of(config, instance.policy(), listeners.dispatchListener()),
                        workload,
                        departures);
            }
            return VirtualRun.drive(loop, departures, Station.quantum(config.policy(), instance));
        }
    }
}
