package dev.ripen.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.policies.PolicySpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library as a user's own test would use it. Two equal classes at load 0.8 wait 4 ms under FCFS. */
class ScenarioTest {
    private static final Scenario SERVICE = Scenario.parse("""
            arrivals: {type: poisson, load: 0.5}
            classes:
              bulk: {service: {type: exponential, mean: 1ms}}
              gold: {service: {type: exponential, mean: 1ms}}
            policy: proportional
            """).with("arrivals.load", 0.8);

    @Test
    void aLatencyTargetIsGuarded() {
        Scenario guarded =
                SERVICE.with("expect", List.of("wait.p99(gold) <= 14ms")).with("run.jobs", 500_000);

        assertThat(guarded.with("policy.b.gold", 10).simulate().passed()).isTrue();
        assertThat(guarded.simulate().checks())
                .last()
                .extracting(Check::verdict)
                .isEqualTo(Check.Verdict.FAIL);
    }

    @Test
    @Tag("slow")
    void aTunedPolicyIsPredictedAndMeasured() {
        Scenario tuned = SERVICE.withPolicy(
                SERVICE.tune("wait.mean(bulk) / wait.mean(gold) = 3").policy());
        Estimate measured = tuned.simulate().estimate("wait.mean(gold)");

        assertThat(tuned.predict().value("wait.mean(gold)")).isCloseTo(0.002, within(1e-12));
        assertThat(0.002).isBetween(measured.low(), measured.high());
        assertThat(SERVICE.predict().value("response.mean(*)")).isCloseTo(0.005, within(1e-12));
        assertThat(Scenario.parse(tuned.toString()).predict().toJson())
                .isEqualTo(tuned.predict().toJson());
    }

    @Test
    @Tag("slow")
    void aPolicyThatMissesItsTargetsIsNotHandedOutUnseen() {
        TuningResult impossible = SERVICE.tune("wait.mean(gold) <= 1ms");

        assertThat(impossible.feasible()).isFalse();
        assertThatThrownBy(impossible::policy).hasMessageContaining("Proven impossible");
    }

    @Test
    @Tag("slow")
    void aTraceIsReplayed(@TempDir Path folder) throws IOException {
        Path trace = Files.writeString(folder.resolve("jobs.csv"), "arrival,service\n0,300\n100,100\n");

        assertThat(Scenario.ofTrace(trace)
                        .with("arrivals.unit", "ms")
                        .simulate()
                        .value("wait.mean(*)"))
                .isCloseTo(0.1, within(1e-12));
    }

    @Test
    void badInputIsATypedExceptionWithTheCommandsMessage() {
        Map<String, Runnable> faults = Map.of(
                "no such file", () -> Scenario.load(Path.of("missing.yaml")),
                "not valid YAML", () -> Scenario.parse("a: ["),
                "Did you mean 'servers'", () -> SERVICE.with("server", 2).simulate(),
                "must be above 0",
                        () -> SERVICE.withPolicy(PolicySpec.of("proportional").with("b", -1))
                                .predict(),
                "unknown class 'tin'", () -> SERVICE.predict().value("wait.mean(tin)"),
                "no formula", () -> SERVICE.predict().value("wait.max(gold)"),
                "only on request", () -> SERVICE.with("run.jobs", 10).simulate().value("throughput(gold)"));

        faults.forEach((message, use) -> assertThatThrownBy(use::run)
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message));
    }
}
