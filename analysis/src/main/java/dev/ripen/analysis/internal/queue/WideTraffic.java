package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.stats.Allowance;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.RequestMix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Generated jobs with widths and estimates. No formula of theory covers them.
 *
 * @param arrivals the same jobs without either; they are open, and have a rate
 * @param requests by class
 */
public record WideTraffic(Traffic arrivals, List<RequestMix> requests) implements Traffic {
    /** The mean of width x service. */
    public static double meanWork(ClassMix mix, List<RequestMix> requests) {
        return IntStream.range(0, mix.size())
                .mapToDouble(index -> mix.share(index)
                        * requests.get(index).meanWidth()
                        * requests.get(index).meanService(mix.service(index)))
                .sum();
    }

    /** Each class is given an equal part, as only their sum is used. */
    @Override
    public double[] busyServers() {
        return DoubleStream.generate(() -> load(1) / requests.size())
                .limit(requests.size())
                .toArray();
    }

    @Override
    public Optional<Traffic> scaled(double factor) {
        return arrivals.scaled(factor).map(faster -> new WideTraffic(faster, requests));
    }

    @Override
    public List<String> classes() {
        return arrivals.classes();
    }

    @Override
    public Workload workload(long seed) {
        return RequestMix.applyTo(arrivals.workload(seed), requests, seed);
    }

    @Override
    public RunConfig.WorkloadEstimate scale(int servers, long jobs) {
        return RunConfig.WorkloadEstimate.of(narrow().mix(), load(servers), jobs);
    }

    /** The widest jobs need much of the cluster, so a run settles about as slowly as one server at the same load does. */
    @Override
    public SamplingModel samplingModel(int servers, double places, PolicyTraits policy) {
        ClassMix mix = narrow().mix();
        List<ClassMix.Part> light = new ArrayList<>();
        for (int index = 0; index < mix.size(); index++) {
            ClassMix.Part part = mix.parts().get(index);
            boolean heavy = part.service().tailIndex() <= 2;
            if (heavy && Double.isInfinite(requests.get(index).limit())) {
                return (term, jobs) -> term instanceof Metric.Basic
                        ? Allowance.unbounded("the tail of the service is so heavy that waits may have no mean")
                        : Allowance.NONE;
            }
            light.add(
                    heavy
                            ? new ClassMix.Part(
                                    part.name(),
                                    part.share(),
                                    new Exponential(requests.get(index).meanService(part.service())))
                            : part);
        }
        double dispersion = arrivals instanceof GeneralOpenTraffic general ? general.dispersion() : 1;
        return new QueueSampling(
                OfferedLoad.atLoad(new ClassMix(light), load(servers), 1), places, false, dispersion, policy);
    }

    private double load(int servers) {
        return narrow().rate() * meanWork(narrow().mix(), requests) / servers;
    }

    private Traffic.Poisson narrow() {
        return arrivals.open().orElseThrow();
    }
}
