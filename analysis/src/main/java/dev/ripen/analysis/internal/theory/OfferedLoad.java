package dev.ripen.analysis.internal.theory;

import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Poisson arrivals of a mix of classes, at {@code rate} jobs per second, to some servers. */
public record OfferedLoad(ClassMix mix, double rate, int servers) {
    public static OfferedLoad atLoad(ClassMix mix, double load, int servers) {
        return new OfferedLoad(mix, load * servers / mix.meanService(), servers);
    }

    /** The load per server. */
    public double load() {
        return rate * mix.meanService() / servers;
    }

    /** Each class's part of the load. */
    public double[] loads() {
        return perClass(classIndex ->
                rate * mix.share(classIndex) * mix.service(classIndex).mean() / servers);
    }

    /**
     * W0, the mean time until a server is free of the job that an arrival finds on it. With several servers it is exact
     * for one exponential distribution only.
     */
    public double residualWork() {
        return servers == 1
                ? rate * mix.average(Distribution::secondMoment) / 2
                : FcfsPriorityFormulas.erlangC(servers, load()) * mix.meanService() / servers;
    }

    public double[] perClass(IntToDoubleFunction figure) {
        return IntStream.range(0, mix.size()).mapToDouble(figure).toArray();
    }
}
