package dev.ripen.scenario.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.scenario.Scenario;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.traces.internal.io.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Calibration reads the real clock, so these tests hold only what is true on any machine. */
class CostCalibrationTest {
    private static CostCalibration measure(String policy, List<Double> progress) {
        return CostCalibration.measure(
                ConfigReader.read("policy: " + policy, "test").get("policy"),
                300e-6,
                new ParseContext(PolicyRegistry.builtIn(), Path.of("")),
                progress::add);
    }

    @Test
    @Tag("slow")
    void theCostsCanBePastedIntoAScenario() {
        List<Double> progress = new ArrayList<>();
        Map<String, Double> costs = measure("fcfs", progress).byKey();
        assertThat(progress).isSorted().endsWith(1.0);
        assertThat(costs).containsOnlyKeys("dispatch", "wake", "switch");
        assertThat(costs.get("dispatch")).isPositive();
        Scenario lone = Scenario.parse(
                "{arrivals: {type: poisson, rate: 1e-9}, classes: {a: {service: {type: constant, mean: 1s}}}, policy: fcfs}");
        assertThat(lone.with("costs", costs).predict().value("wait.mean(a)"))
                .isCloseTo(costs.get("dispatch") + costs.get("wake"), within(1e-8));
    }

    @Test
    void aPolicyThatPreemptsIsRefused() {
        assertThatThrownBy(() -> measure("rr", new ArrayList<>()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("must not preempt");
    }
}
