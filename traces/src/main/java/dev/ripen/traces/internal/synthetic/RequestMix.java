package dev.ripen.traces.internal.synthetic;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.distribution.Distribution;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;

/**
 * What the generated jobs of one class ask of a cluster. Widths are independent of service.
 *
 * @param weights how likely each of the widths is, in proportion
 * @param limit every job's estimate, at which it is cut off; infinite if the estimate follows from the service
 * @param factor otherwise, the estimate over the service
 */
public record RequestMix(List<Integer> widths, List<Double> weights, double limit, double factor) {
    public int widest() {
        return Collections.max(widths);
    }

    public double meanWidth() {
        return IntStream.range(0, widths.size())
                        .mapToDouble(i -> widths.get(i) * weights.get(i))
                        .sum()
                / weights.stream().mapToDouble(weight -> weight).sum();
    }

    /** The mean of a service once it is cut at the limit. */
    public double meanService(Distribution service) {
        return Double.isInfinite(limit) ? service.mean() : service.truncatedMoment(1, limit);
    }

    /** The jobs of a workload with widths and estimates by class. Each class draws its widths from a stream of its own. */
    public static Workload applyTo(Workload jobs, List<RequestMix> byClass, long seed) {
        List<SharedStateDiscreteSampler> samplers = IntStream.range(0, byClass.size())
                .mapToObj(index -> GuideTableDiscreteSampler.of(
                        RandomStreams.of(seed, "width " + index),
                        byClass.get(index).weights.stream()
                                .mapToDouble(weight -> weight)
                                .toArray()))
                .toList();
        return new Workload() {
            @Override
            public boolean next(JobSpec into) {
                if (!jobs.next(into)) {
                    return false;
                }
                RequestMix mix = byClass.get(into.classIndex);
                into.width = mix.widths.get(samplers.get(into.classIndex).sample());
                into.estimate = Double.isInfinite(mix.limit) ? mix.factor * into.service : mix.limit;
                into.service = Math.min(into.service, mix.limit);
                return true;
            }

            @Override
            public void close() {
                jobs.close();
            }
        };
    }
}
