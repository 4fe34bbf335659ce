package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * Generated jobs whose arrivals are not Poisson. Theory shows beside them what Poisson arrivals would give.
 *
 * @param rate the jobs per second while the sources keep to their mean
 * @param dispersion the variance of the number of arrivals in a long time, over its mean; it may be infinite
 * @param source makes the workload for a seed
 */
public record GeneralOpenTraffic(ClassMix mix, double rate, double dispersion, LongFunction<Workload> source)
        implements Traffic {
    @Override
    public Optional<Poisson> open() {
        return Optional.of(new Poisson(mix, rate));
    }

    @Override
    public Optional<Traffic> scaled(double factor) {
        return Optional.of(new GeneralOpenTraffic(
                mix, rate * factor, dispersion, new TrafficSlice(this, 0, Long.MAX_VALUE, 1 / factor, 1)::workload));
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
    public RunConfig.WorkloadEstimate scale(int servers, long jobs) {
        return new Traffic.Poisson(mix, rate).scale(servers, jobs);
    }

    @Override
    public SamplingModel samplingModel(int servers, double places, PolicyTraits policy) {
        return new QueueSampling(new OfferedLoad(mix, rate, servers), places, false, dispersion, policy);
    }
}
