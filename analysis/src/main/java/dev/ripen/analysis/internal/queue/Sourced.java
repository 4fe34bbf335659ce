package dev.ripen.analysis.internal.queue;

import dev.ripen.emulator.internal.run.Setup;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.synthetic.Mix;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * Generated jobs whose arrivals are not Poisson. Theory shows beside them what Poisson arrivals would give.
 *
 * @param rate the jobs per second while the sources keep to their mean
 * @param source makes the workload for a seed
 */
public record Sourced(Mix mix, double rate, LongFunction<Workload> source) implements Traffic {
    /** The Poisson arrivals with the same classes and rate as some traffic, if it is open and generated. */
    public static Optional<Traffic.Poisson> asPoisson(Traffic traffic) {
        if (traffic instanceof Sourced sourced) {
            return Optional.of(new Traffic.Poisson(sourced.mix, sourced.rate));
        }
        return traffic instanceof Traffic.Poisson open ? Optional.of(open) : Optional.empty();
    }

    @Override
    public List<String> classes() {
        return mix.names();
    }

    @Override
    public Workload workload(long seed) {
        return source.apply(seed);
    }

    @Override
    public Setup.Scale scale(int servers, long jobs) {
        return new Traffic.Poisson(mix, rate).scale(servers, jobs);
    }
}
