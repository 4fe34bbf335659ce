package dev.ripen.analysis.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.analysis.internal.Fixtures;
import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.check.Verdict;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.theory.SizeBins;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.distribution.Pareto;
import dev.ripen.traces.internal.distribution.Uniform;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.GreedyWorkload;
import dev.ripen.traces.internal.synthetic.PacedWorkload;
import dev.ripen.traces.internal.synthetic.TokenBucket;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class NetworkCalculusBoundsTest {
    /** Any buckets, levels and bursty sources; each class is shaped or policed. */
    @Property(tries = 60, seed = "1")
    @Tag("slow")
    void noRunThroughBucketsBreaksABound(
            @ForAll long seed, @ForAll @IntRange(min = 0, max = 2) int source, @ForAll boolean preemptive) {
        Random random = new Random(seed);
        List<TokenBucket> buckets = Stream.generate(() -> new TokenBucket(
                        0.05 + 0.19 * random.nextDouble(), 2 + 10 * random.nextDouble(), random.nextBoolean()))
                .limit(4)
                .toList();
        ClassMix mix = Fixtures.mix(new Uniform(0, 2), new Constant(0.5), new Uniform(1, 1.5), new Constant(2));
        Traffic traffic = List.of(
                        new Traffic.Poisson(mix, 0.8),
                        new GeneralOpenTraffic(
                                mix,
                                0.5,
                                1,
                                s -> PacedWorkload.onOff(mix, 0.5, 1, new Exponential(10), new Exponential(200), s)),
                        new GeneralOpenTraffic(mix, 0.5, 0, s -> new GreedyWorkload(mix, buckets, s)))
                .get(source);
        PolicySpec policy = PolicySpec.of("priority")
                .with(
                        "level",
                        Fixtures.perClass(random.ints(4, 0, 4).asDoubleStream().toArray()))
                .with("preemptive", preemptive);
        AdmissionConfig admissionConfig = new AdmissionConfig(
                OptionalInt.empty(),
                Map.of(),
                DropRule.TAIL,
                IntStream.range(0, 4).boxed().collect(Collectors.toMap(i -> i, buckets::get)));
        QueueScenario scenario = new QueueScenario(
                new QueueSpec(
                        1, admissionConfig, traffic, PolicyRegistry.builtIn().resolve(policy)),
                RunPlan.DEFAULT.withSeed(seed),
                List.of());

        assertThat(Fixtures.run(scenario, 2000).checks())
                .filteredOn(check -> check.prediction().kind() == Prediction.Kind.BOUND)
                .hasSize(preemptive ? 4 : 8)
                .allMatch(check -> check.verdict() == Verdict.PASS);
    }

    @Test
    void onlyABoundedDistributionHasALargestJob() {
        assertThat(SizeBins.largest(new Uniform(1, 3))).isCloseTo(3, within(1e-9));
        assertThat(SizeBins.largest(new Constant(2))).isEqualTo(2);
        assertThat(SizeBins.largest(new Pareto(1.2, 1, 50))).isCloseTo(50, within(1e-6));
        assertThat(SizeBins.largest(new Exponential(1))).isInfinite();
    }
}
