package dev.ripen.emulator.internal.run;

import dev.ripen.policies.internal.dispatch.StartCost;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Distribution;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What scheduling itself costs, in seconds. Each cost occupies the server, and counts in the wait of the job that starts.
 *
 * @param dispatch of each pick
 * @param wake of starting on an idle server, besides the pick
 * @param switching of each preemption, besides the pick
 */
public record Costs(Distribution dispatch, Distribution wake, Distribution switching) {
    public static final Costs NONE = new Costs(new Constant(0), new Constant(0), new Constant(0));

    public boolean free() {
        return dispatch.mean() + wake.mean() + switching.mean() == 0;
    }

    /** The costs of one run, from random streams of their own; null if there are none. */
    public @Nullable StartCost sampler(long seed) {
        if (free()) {
            return null;
        }
        DoubleSupplier picks = dispatch.sampler(RandomStreams.of(seed, "dispatch cost"));
        DoubleSupplier wakes = wake.sampler(RandomStreams.of(seed, "wake cost"));
        DoubleSupplier switches = switching.sampler(RandomStreams.of(seed, "switch cost"));
        return (woken, switched) ->
                picks.getAsDouble() + (woken ? wakes.getAsDouble() : 0) + (switched ? switches.getAsDouble() : 0);
    }
}
