package dev.ripen.analysis.internal.queue;

import static dev.ripen.analysis.internal.Fixtures.ADDITIVE;
import static dev.ripen.analysis.internal.Fixtures.FOUR;
import static dev.ripen.analysis.internal.Fixtures.PROPORTIONAL;
import static dev.ripen.analysis.internal.Fixtures.closed;
import static dev.ripen.analysis.internal.Fixtures.open;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ripen.analysis.internal.Fixtures;
import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.policies.PolicySpec;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.distribution.Pareto;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class ApplicabilityTest {
    private static String unmetAssumption(String source, QueueScenario scenario) {
        return Fixtures.from(source, scenario).get(0).unmetAssumption();
    }

    private static QueueScenario finite(double load) {
        return Fixtures.queue(1, OptionalInt.of(250), new Traffic.Poisson(FOUR, load), PROPORTIONAL);
    }

    @Test
    void limitsApplyOnlyInHeavyTraffic() {
        assertThat(unmetAssumption("theorem-1", open(FOUR, 0.95, 1, PROPORTIONAL)))
                .contains("too light", "25%");
        assertThat(unmetAssumption("theorem-1", open(FOUR, 0.999, 1, PROPORTIONAL)))
                .isNull();
        assertThat(unmetAssumption("theorem-1", closed(FOUR, 20, PROPORTIONAL))).contains("too light");
        assertThat(unmetAssumption("theorem-1", closed(FOUR, 250, PROPORTIONAL)))
                .isNull();
        assertThat(unmetAssumption("theorem-3", open(FOUR, 0.99, 1, ADDITIVE))).contains("too light");
        assertThat(unmetAssumption("theorem-3", closed(FOUR, 20, ADDITIVE))).contains("too light");
        assertThat(unmetAssumption("theorem-3", closed(FOUR, 50, ADDITIVE))).isNull();
    }

    @Test
    void aFiniteBufferMustBeOverloadedOrHardlyEverFull() {
        assertThat(unmetAssumption("corollary-1", finite(1.5))).isNull();
        assertThat(unmetAssumption("corollary-1", finite(1))).contains("too light");
        assertThat(unmetAssumption("kleinrock", finite(0.99))).contains("buffer");
        assertThat(unmetAssumption("kleinrock", finite(0.8))).isNull();
    }

    @Test
    void brokenAssumptionsAreNamed() {
        PolicySpec o1 = PolicySpec.of("o1-aging").with("a", Fixtures.perClass(130, 125, 122, 120));
        assertThat(unmetAssumption("theorem-3", closed(FOUR, 250, o1))).contains("cap");
        assertThat(unmetAssumption("theorem-1", open(FOUR, 0.999, 2, PROPORTIONAL)))
                .contains("one server");
        ClassMix constant = Fixtures.mix(new Constant(1), new Constant(1), new Constant(1), new Constant(1));
        assertThat(unmetAssumption("kleinrock", open(constant, 0.8, 1, PROPORTIONAL.with("preemptive", true))))
                .contains("exponential");
        assertThat(unmetAssumption(
                        "pollaczek-khinchine",
                        open(Fixtures.mix(Pareto.withMean(1.5, 1)), 0.5, 1, PolicySpec.of("fcfs"))))
                .contains("infinite variance");
    }

    @Test
    void aSmallClassThatWouldBearTheWholeShortfallIsNotPredicted() {
        ClassMix mix = new ClassMix(List.of(
                new ClassMix.Part("c1", 1, new Exponential(1)), new ClassMix.Part("c2", 19, new Exponential(1))));

        // Even the lowest fixed priority gives c1 only 0.8 / (0.24 x 0.2) = 16.7, and the corollary says 27.75.
        assertThat(unmetAssumption(
                        "corollary-3",
                        open(mix, 0.8, 1, PolicySpec.of("additive").with("a", Fixtures.perClass(25, 0)))))
                .isNotNull();
    }

    @Test
    void withOneWaitingPlaceEveryPolicyIsFcfsSoNoApproximationApplies() {
        assertThat(closed(FOUR, 1, PolicySpec.of("proportional").with("b", Fixtures.perClass(1, 1.1, 1.2, 1.3)))
                        .predict())
                .filteredOn(p -> p.kind() != Prediction.Kind.EXACT)
                .isNotEmpty()
                .allMatch(p -> p.unmetAssumption() != null);
    }
}
