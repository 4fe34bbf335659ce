package dev.ripen.analysis.internal.queue;

import dev.ripen.emulator.internal.record.DoublingSeries;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.policies.internal.support.SizeLaw;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.List;

/** Tells a policy what can be known of a workload before it runs. */
public final class JobSizes {
    /** Of each class of a trace, at most about so many sizes are kept, evenly spread over it. */
    private static final int SAMPLE = 100_000;

    private record Exact(Distribution size) implements SizeLaw {
        @Override
        public double survival(double x) {
            return x < 0 ? 1 : size.survival(x);
        }

        @Override
        public double truncatedMean(double x) {
            return Double.isFinite(x) ? size.truncatedMoment(1, x) : size.mean();
        }
    }

    private JobSizes() {}

    /** The policy for a run of generated jobs with this seed. */
    public static PolicyFactory inform(PolicyFactory policy, ClassMix mix, long seed) {
        return policy.forRun(policySeed(seed), () -> of(mix));
    }

    /** The same for any jobs. */
    public static PolicyFactory inform(PolicyFactory policy, Traffic traffic, long seed) {
        return policy.forRun(policySeed(seed), () -> of(traffic, seed));
    }

    private static long policySeed(long seed) {
        return RandomStreams.of(seed, "policy").nextLong();
    }

    private static List<SizeLaw> of(ClassMix mix) {
        return mix.parts().stream()
                .<SizeLaw>map(part -> new Exact(part.service()))
                .toList();
    }

    private static List<SizeLaw> of(Traffic traffic, long seed) {
        if (traffic instanceof TrafficSlice slice) {
            return of(slice.whole(), seed);
        }
        return traffic.open()
                .map(Traffic.Poisson::mix)
                .or(() -> traffic.closed().map(Traffic.Closed::mix))
                .map(JobSizes::of)
                .orElseGet(() -> traffic.finite() && !traffic.reactive() ? sampled(traffic, seed) : List.of());
    }

    private static List<SizeLaw> sampled(Traffic trace, long seed) {
        List<DoublingSeries<Double>> sizes = trace.classes().stream()
                .map(name -> new DoublingSeries<Double>(SAMPLE, (first, second) -> first))
                .toList();
        long[] seen = new long[sizes.size()];
        try (Workload workload = trace.workload(seed)) {
            JobSpec job = new JobSpec();
            while (workload.next(job)) {
                DoublingSeries<Double> own = sizes.get(job.classIndex);
                if (seen[job.classIndex]++ % own.span() == 0) {
                    own.add(job.service);
                }
            }
        }
        return sizes.stream()
                .map(own -> own.size() == 0
                        ? SizeLaw.ofSample(0)
                        : SizeLaw.ofSample(
                                own.items().stream().mapToDouble(size -> size).toArray()))
                .toList();
    }
}
