package dev.ripen.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link Scenario#capacity} against Erlang's formula, which is worked out here by its sum. */
class CapacityResultTest {
    private static final Scenario CALLS = Scenario.parse(
            "{arrivals: {type: poisson, rate: 10}, classes: {call: {service: {type: exponential, mean: 1s}}}, policy: fcfs}");

    private static double meanWait(int servers, double offered) {
        double term = 1;
        double below = 0;
        for (int n = 0; n < servers; n++) {
            below += term;
            term *= offered / (n + 1);
        }
        double queued = term * servers / (servers - offered);
        return queued / (below + queued) / (servers - offered);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.05, 0.001})
    void theCountIsTheFewestThatErlangAllows(double bound) {
        CapacityResult result = CALLS.capacity("wait.mean(call) <= " + bound + "s");
        assertThat(meanWait(result.servers(), 10)).isLessThanOrEqualTo(bound);
        assertThat(meanWait(result.servers() - 1, 10)).isGreaterThan(bound);
        assertThat(meanWait(result.servers(), 10 * (1 + result.headroom()))).isCloseTo(bound, withinPercentage(0.1));
        assertThat(result.policy().type()).isEqualTo("fcfs");
    }

    @Test
    void noCountMakesAResponseShorterThanItsService() {
        CapacityResult result = CALLS.capacity("response.mean(call) <= 0.5s");
        assertThat(result.feasible()).isFalse();
        assertThatThrownBy(result::servers)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("shorter than the service");
    }
}
