package dev.ripen.analysis.internal.theory;

import static dev.ripen.analysis.internal.Fixtures.B;
import static dev.ripen.analysis.internal.Fixtures.FOUR;
import static dev.ripen.analysis.internal.Fixtures.PROPORTIONAL;
import static dev.ripen.analysis.internal.Fixtures.numbers;
import static dev.ripen.analysis.internal.Fixtures.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.analysis.internal.Fixtures;
import dev.ripen.policies.PolicySpec;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.math.BigDecimal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formulas against independently computed and published values, to the digits that those are given with. */
class FormulasTest {
    /**
     * Three references were published rounded twice, as 40.869, 211.60 and 538.1. They stand here with the digits that
     * rational arithmetic gives.
     */
    private static void assertDigits(double[] actual, String expected) {
        String[] figures = expected.split(" ");
        assertThat(actual).hasSameSizeAs(figures);
        for (int i = 0; i < actual.length; i++) {
            BigDecimal figure = new BigDecimal(figures[i]);
            assertThat(actual[i])
                    .isCloseTo(figure.doubleValue(), within(0.5 * figure.ulp().doubleValue()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0.8, 7.0175 4.4571 2.8428 1.6826, 8.7719 5.5714 3.5535 2.1032",
        "0.95, 38.825 20.817 11.210 5.1486, 40.86845 21.912 11.800 5.4196",
        "0.99, 211.5950 107.36 54.536 22.512, 213.73 108.44 55.087 22.739"
    })
    void kleinrock(double load, String waits, String responses) {
        assertDigits(KleinrockFormulas.kleinrockWaits(OfferedLoad.atLoad(FOUR, load, 1), B), waits);
        assertDigits(KleinrockFormulas.kleinrockResponses(OfferedLoad.atLoad(FOUR, load, 1), B), responses);
    }

    @ParameterizedTest
    @CsvSource({
        "5, 9.06 5.56 3.43 1.95, 10.8 5.41 2.70 1.08",
        "20, 40.98 21.90 11.75 5.37, 43.2 21.6 10.8 4.32",
        "250, 538.049 270.6 136.2 55.17, 540.5 270.3 135.1 54.05"
    })
    void closedSystems(int buffer, String approximation, String corollary) {
        assertDigits(values("closed-approximation", Fixtures.closed(FOUR, buffer, PROPORTIONAL)), approximation);
        assertDigits(values("corollary-1", Fixtures.closed(FOUR, buffer, PROPORTIONAL)), corollary);
    }

    @Test
    void theCorollariesAreCorrectedForTheExponentAndForUnequalMeans() {
        double[] squared = values("corollary-1", Fixtures.closed(FOUR, 1000, PROPORTIONAL.with("r", 2)));
        assertThat(squared).containsExactly(numbers("1584 1121 793 502"), within(1.5));
        ClassMix unequal = Fixtures.mix(new Exponential(3), new Exponential(1));
        assertDigits(
                values("corollary-1", Fixtures.closed(unequal, 1000, PROPORTIONAL.with("b", Fixtures.perClass(1, 4)))),
                "3200 800");
    }

    @Test
    void theTheoremsGiveRatiosAndDifferences() {
        assertDigits(values("theorem-1", Fixtures.closed(FOUR, 1000, PROPORTIONAL)), "10.000 5.000 2.500");
        assertDigits(
                values(
                        "theorem-2",
                        Fixtures.closed(
                                FOUR,
                                1000,
                                PROPORTIONAL.with("preemptive", true).with("r", 2))),
                "3.1623 2.2361 1.5811");
        assertDigits(
                values("theorem-3", Fixtures.closed(FOUR, 100, Fixtures.ADDITIVE.with("b", 2))), "47.50 22.50 7.50");
        assertDigits(values("corollary-3", Fixtures.closed(FOUR, 100, Fixtures.ADDITIVE)), "156.25 106.25 76.25 61.25");
    }

    @Test
    void lasBySize() {
        OfferedLoad demand = new OfferedLoad(Fixtures.mix(new Exponential(0.8)), 1, 1);
        assertDigits(
                Arrays.stream(numbers("0.1 0.5 1 2 4"))
                        .map(x -> SizeBasedFormulas.lasResponse(demand, x))
                        .toArray(),
                "0.11598 1.00706 3.56450 13.9908 34.0330");
        assertDigits(values("las", Fixtures.open(demand.mix(), 0.8, 1, PolicySpec.of("las"))), "4.00000");
        assertDigits(values("ps", Fixtures.open(demand.mix(), 0.8, 1, PolicySpec.of("ps"))), "4.00000");
    }

    /** Mitzenmacher and Shahout. */
    @ParameterizedTest
    @CsvSource({"sjf, 0.5, 1.713", "srpt, 0.5, 1.425", "sjf, 0.95, 6.264", "srpt, 0.95, 5.541"})
    void shortestFirst(String type, double load, String response) {
        assertDigits(
                values(type, Fixtures.open(Fixtures.mix(new Exponential(1)), load, 1, PolicySpec.of(type))), response);
    }

    /** Larson and Odoni. */
    @Test
    void cobhamOnTwoServers() {
        OfferedLoad demand = new OfferedLoad(Fixtures.mix(new Exponential(0.5), new Exponential(0.5)), 2, 2);
        assertThat(FcfsPriorityFormulas.cobhamWaits(demand, new double[] {2, 1}))
                .containsExactly(new double[] {1 / 9.0, 2 / 9.0}, within(1e-12));
    }

    @Test
    void constantServiceHalvesTheWait() {
        assertThat(FcfsPriorityFormulas.fcfsWait(OfferedLoad.atLoad(Fixtures.mix(new Constant(1)), 0.9, 1)))
                .isCloseTo(4.5, within(1e-12));
    }
}
