package dev.ripen.analysis.internal.queue;

import static dev.ripen.analysis.internal.Fixtures.ADDITIVE;
import static dev.ripen.analysis.internal.Fixtures.FOUR;
import static dev.ripen.analysis.internal.Fixtures.NAMES;
import static dev.ripen.analysis.internal.Fixtures.PROPORTIONAL;
import static dev.ripen.analysis.internal.Fixtures.assertMeets;
import static dev.ripen.analysis.internal.Fixtures.closed;
import static dev.ripen.analysis.internal.Fixtures.open;
import static dev.ripen.analysis.internal.Fixtures.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ripen.analysis.internal.Fixtures;
import dev.ripen.analysis.internal.check.CheckOutcome;
import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.check.Verdict;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.PolicySpec;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.distribution.Mixture;
import dev.ripen.traces.internal.distribution.Uniform;
import dev.ripen.traces.internal.distribution.Weibull;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The virtual engine against reference values. Simulated references carry 0.5% of error if closed, and 5% if open. */
class EngineMeetsTheoryTest {
    private static final PolicySpec PREEMPTIVE = PROPORTIONAL.with("preemptive", true);
    private static final Metric SPREAD =
            new Metric.Difference(Metric.mean(Quantity.WAIT, "c1"), Metric.mean(Quantity.WAIT, "c4"));

    private static void assertMeans(Result result, Quantity quantity, String references, double ownError) {
        double[] values = Fixtures.numbers(references);
        for (int type = 0; type < values.length; type++) {
            assertMeets(result, Metric.mean(quantity, NAMES.get(type)), values[type], ownError);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.8, 1000000, 7.0175 4.4571 2.8428 1.6826, 8.7719 5.5714 3.5535 2.1032",
        "0.95, 4000000, 38.825 20.817 11.210 5.1486, 40.869 21.912 11.800 5.4196",
        "0.99, 30000000, 211.60 107.36 54.536 22.512, 213.73 108.44 55.087 22.739"
    })
    @Tag("slow")
    void openProportional(double load, long jobs, String waits, String responses) {
        assertMeans(run(open(FOUR, load, 1, PROPORTIONAL), jobs), Quantity.WAIT, waits, 0);
        assertMeans(run(open(FOUR, load, 1, PREEMPTIVE), jobs), Quantity.RESPONSE, responses, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "5, 8.95 5.56 3.49 2.02, 11.04 6.66 4.06 2.25",
        "20, 40.94 21.89 11.78 5.39, 43.11 22.98 12.33 5.61",
        "250, 538.2 270.7 136.2 55.19, 540.4 271.8 136.8 55.41"
    })
    @Tag("slow")
    void closedProportional(int buffer, String waits, String responses) {
        assertMeans(run(closed(FOUR, buffer, PROPORTIONAL), 1_000_000), Quantity.WAIT, waits, 0.005);
        assertMeans(run(closed(FOUR, buffer, PREEMPTIVE), 1_000_000), Quantity.RESPONSE, responses, 0.005);
    }

    @Test
    void theCasesThatShowTheMisprints() {
        assertMeans(
                run(closed(FOUR, 1000, PROPORTIONAL.with("r", 2)), 1_000_000),
                Quantity.WAIT,
                "1584 1121 793 502",
                0.005);
        ClassMix unequal = Fixtures.mix(new Exponential(3), new Exponential(1));
        assertMeans(
                run(closed(unequal, 1000, PROPORTIONAL.with("b", Fixtures.perClass(1, 4))), 1_000_000),
                Quantity.WAIT,
                "3198 802",
                0.005);
    }

    @ParameterizedTest
    @CsvSource({"1.5, 1000000, 534", "1, 10000000, 259"})
    @Tag("slow")
    void aFiniteBufferActsAsClosedOnlyInOverload(double load, long jobs, String wait) {
        QueueScenario finite = Fixtures.queue(1, OptionalInt.of(250), new Traffic.Poisson(FOUR, load), PROPORTIONAL);
        assertMeans(run(finite, jobs), Quantity.WAIT, wait, 0.05);
    }

    @Test
    @Tag("slow")
    void additive() {
        assertMeets(run(open(FOUR, 0.8, 1, ADDITIVE), 1_000_000), SPREAD, 8.8, 0.05);
        assertMeets(run(open(FOUR, 0.95, 1, ADDITIVE), 2_000_000), SPREAD, 43, 0.05);
        assertMeets(run(open(FOUR, 0.99, 1, ADDITIVE), 5_000_000), SPREAD, 80, 0.05);
        assertMeets(run(closed(FOUR, 20, ADDITIVE), 1_000_000), SPREAD, 64.9, 0.005);
        assertMeets(run(closed(FOUR, 50, ADDITIVE), 1_000_000), SPREAD, 94.9, 0.005);
        assertMeans(run(closed(FOUR, 100, ADDITIVE), 1_000_000), Quantity.WAIT, "156.3 106.2 76.3 61.2", 0.005);
    }

    @ParameterizedTest
    @CsvSource({
        "sjf, 0.5, 1.713",
        "srpt, 0.5, 1.425",
        "sjf, 0.95, 6.264",
        "srpt, 0.95, 5.541",
        "las, 0.8, 5",
        "ps, 0.8, 5"
    })
    @Tag("slow")
    void sizeBasedPolicies(String type, double load, String response) {
        assertMeans(
                run(open(Fixtures.mix(new Exponential(1)), load, 1, PolicySpec.of(type)), 3_000_000),
                Quantity.RESPONSE,
                response,
                0.0005);
    }

    @Test
    void priorityOnTwoServers() {
        ClassMix mix = Fixtures.mix(new Exponential(0.5), new Exponential(0.5));
        Result result =
                run(open(mix, 0.5, 2, PolicySpec.of("priority").with("level", Fixtures.perClass(2, 1))), 1_000_000);
        assertMeans(result, Quantity.WAIT, 1 / 9.0 + " " + 2 / 9.0, 0);
    }

    static Stream<QueueScenario> exactCases() {
        ClassMix general = Fixtures.mix(
                new Constant(1), new Uniform(0, 4), Weibull.withMean(0.7, 0.5), Mixture.hyperexponential(1, 2));
        ClassMix exponentials =
                Fixtures.mix(new Exponential(1), new Exponential(3), new Exponential(0.5), new Exponential(1));
        PolicySpec levels = PolicySpec.of("priority").with("level", Fixtures.perClass(1, 3, 3, 2));
        return Stream.of(
                open(general, 0.7, 1, PolicySpec.of("fcfs")),
                open(general, 0.7, 1, PROPORTIONAL.with("r", 0.5)),
                open(general, 0.7, 1, levels),
                open(general, 0.7, 1, levels.with("preemptive", true)),
                open(general, 0.7, 1, PolicySpec.of("las")),
                open(general, 0.7, 1, PolicySpec.of("sjf")),
                open(general, 0.7, 3, PolicySpec.of("ps")),
                open(exponentials, 0.7, 1, PREEMPTIVE),
                open(FOUR, 0.8, 4, PROPORTIONAL),
                open(FOUR, 0.8, 4, PREEMPTIVE),
                closed(general, 12, PolicySpec.of("fcfs")),
                closed(general, 12, ADDITIVE));
    }

    @ParameterizedTest
    @MethodSource("exactCases")
    @Tag("slow")
    void everyExactResultThatARunPicksIsMet(QueueScenario scenario) {
        Result result = run(scenario, 1_500_000);
        assertThat(result.checks().stream()
                        .map(CheckOutcome::prediction)
                        .filter(p -> p.kind() == Prediction.Kind.EXACT && p.unmetAssumption() == null))
                .isNotEmpty()
                .allSatisfy(p -> assertMeets(result, p.metric(), p.value(), 0));
    }

    /** Wherever a limit or the closed approximation is said to apply, it must be within the tolerance. */
    @ParameterizedTest
    @ValueSource(ints = {2, 5, 10, 20, 50, 100, 400})
    @Tag("slow")
    void whatIsSaidToApplyDoesHold(int buffer) {
        PolicySpec steep = PROPORTIONAL.with("b", Fixtures.perClass(1, 1, 30, 1000));
        for (PolicySpec policy : List.of(
                PROPORTIONAL,
                PREEMPTIVE,
                steep,
                steep.with("preemptive", true),
                ADDITIVE,
                ADDITIVE.with("preemptive", true))) {
            assertThat(run(closed(FOUR, buffer, policy), 300_000).checks())
                    .filteredOn(check -> check.verdict() != Verdict.NOT_APPLICABLE)
                    .isNotEmpty()
                    .allSatisfy(check -> assertThat(check.measured().value())
                            .as("%s %s", policy, check)
                            .isCloseTo(check.prediction().value(), withinPercentage(5)));
        }
    }
}
