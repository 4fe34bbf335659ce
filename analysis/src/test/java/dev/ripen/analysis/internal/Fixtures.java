package dev.ripen.analysis.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.queue.AdmissionConfig;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The systems for which theory has reference values. Mean service is 1 unless stated. */
public final class Fixtures {
    public static final List<String> NAMES = List.of("c1", "c2", "c3", "c4");
    public static final double[] B = {1, 2, 4, 10};
    public static final ClassMix FOUR = new ClassMix(NAMES.stream()
            .map(name -> new ClassMix.Part(name, 1, new Exponential(1)))
            .toList());
    public static final PolicySpec PROPORTIONAL = PolicySpec.of("proportional").with("b", perClass(B));
    public static final PolicySpec ADDITIVE = PolicySpec.of("additive").with("a", perClass(100, 50, 20, 5));

    private Fixtures() {}

    public static Map<String, Object> perClass(double... values) {
        return IntStream.range(0, values.length).boxed().collect(Collectors.toMap(NAMES::get, i -> values[i]));
    }

    /** Equal shares of the given distributions. */
    public static ClassMix mix(Distribution... distributions) {
        return new ClassMix(IntStream.range(0, distributions.length)
                .mapToObj(i -> new ClassMix.Part(NAMES.get(i), 1, distributions[i]))
                .toList());
    }

    public static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    public static QueueScenario open(ClassMix mix, double load, int servers, PolicySpec policy) {
        return queue(
                servers, OptionalInt.empty(), new Traffic.Poisson(mix, load * servers / mix.meanService()), policy);
    }

    public static QueueScenario closed(ClassMix mix, int buffer, PolicySpec policy) {
        return queue(1, OptionalInt.of(buffer), new Traffic.Closed(mix, buffer + 1), policy);
    }

    public static QueueScenario queue(int servers, OptionalInt buffer, Traffic traffic, PolicySpec policy) {
        return new QueueScenario(
                new QueueSpec(
                        servers,
                        new AdmissionConfig(buffer, Map.of()),
                        traffic,
                        PolicyRegistry.builtIn().resolve(policy)),
                RunPlan.DEFAULT,
                List.of());
    }

    public static Result run(Experiment experiment, long jobs) {
        return experiment.withPlan(experiment.plan().withJobs(jobs)).run(EngineKind.VIRTUAL, RunListeners.NONE);
    }

    /** The predictions of one source. There must be some. */
    public static List<Prediction> from(String source, Experiment experiment) {
        List<Prediction> found = experiment.predict().stream()
                .filter(p -> p.source().equals(source))
                .toList();
        assertThat(found).as(source).isNotEmpty();
        return found;
    }

    public static double[] values(String source, Experiment experiment) {
        return from(source, experiment).stream().mapToDouble(Prediction::value).toArray();
    }

    /**
     * Asserts that a run meets a reference value: within the interval that holds a whole suite of such checks at 95%,
     * plus the reference's own relative error.
     */
    public static void assertMeets(Result result, Metric metric, double reference, double ownError) {
        BatchEstimate estimate = result.sample().estimate(metric);
        BatchEstimate.Interval interval = estimate.interval(0.05 / 200).orElseThrow();
        assertThat(reference)
                .as("%s", metric)
                .isBetween(interval.low() - ownError * reference, interval.high() + ownError * reference);
        assertThat(estimate.ci95().orElseThrow().halfWidth())
                .as("the interval of %s is tight enough to tell", metric)
                .isLessThan(0.1 * reference);
    }
}
