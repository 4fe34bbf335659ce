package dev.ripen.analysis.internal.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ripen.analysis.internal.Fixtures;
import dev.ripen.policies.internal.admission.AcceptanceCurve;
import dev.ripen.policies.internal.support.LasRankFunction;
import dev.ripen.traces.internal.distribution.Exponential;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The formulas of the four papers against values that were worked out independently. */
class PaperFormulasTest {
    private static final OfferedLoad MM1 = new OfferedLoad(Fixtures.mix(new Exponential(0.8)), 1, 1);
    private static final OfferedLoad OVERLOAD =
            new OfferedLoad(Fixtures.mix(new Exponential(1), new Exponential(1)), 1.2, 1);
    private static final Set<Integer> FIRST = Set.of(0);

    @ParameterizedTest
    @CsvSource({
        "0.1, 0.11598, 0.0017402",
        "0.5, 1.00706, 0.57583",
        "1, 3.56450, 12.0292",
        "2, 13.9908, 247.514",
        "4, 34.0330, 1306.28"
    })
    void lasBySize(double size, double mean, double variance) {
        TwoClassLasFormulas neutral =
                new TwoClassLasFormulas(MM1, LasRankFunction.LINEAR, 1, 0.3, classIndex -> true, List.of());
        assertThat(neutral.response(0, size)).isCloseTo(mean, withinPercentage(0.005));
        assertThat(LasVarianceFormulas.variance(MM1, size))
                .isCloseTo(variance, withinPercentage(0.005))
                .isLessThan(LasVarianceFormulas.bound1(MM1, size))
                .isLessThan(LasVarianceFormulas.bound2(0.8, size));
    }

    @Test
    void predictableShares() {
        assertThat(new double[] {
                    LasVarianceFormulas.bound3(0.8), LasVarianceFormulas.bound4(0.8), LasVarianceFormulas.share(MM1)
                })
                .containsExactly(new double[] {0.8531, 0.5359, 0.9371}, within(5e-5));
        // The reference is the least over whole percentages of load.
        assertThat(IntStream.range(1, 100)
                        .mapToDouble(i ->
                                Math.max(LasVarianceFormulas.bound3(i / 100.0), LasVarianceFormulas.bound4(i / 100.0)))
                        .min()
                        .orElseThrow())
                .isCloseTo(0.7509, within(1e-4));
    }

    @Test
    void anOrdinaryFlowOfThreeMeetsFavouredOnesUpTo512() {
        assertThat(LasRankFunction.LOG.reach(3, 2)).isEqualTo(512);
    }

    /** With one exponential distribution, no policy that is blind to sizes changes the mean response of M/M/1. */
    @ParameterizedTest
    @EnumSource
    void theFavouringFormsConserveTheMean(LasRankFunction favour) {
        OfferedLoad demand = new OfferedLoad(OVERLOAD.mix(), 0.7, 1);
        TwoClassLasFormulas formula =
                new TwoClassLasFormulas(demand, favour, 2, 0.25, classIndex -> classIndex == 0, List.of());
        double[] means = demand.perClass(
                classIndex -> demand.mix().service(classIndex).expect(x -> formula.response(classIndex, x)));
        assertThat((means[0] + means[1]) / 2).isCloseTo(1 / 0.3, withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({
        "tail, 0.16667 0.16667, 95.000 95.000",
        "rio, 0.03335 0.29998, 67.245 65.276",
        "threshold, 0 0.33335, 48.503 46.005"
    })
    void assuredService(String scheme, String losses, String responses) {
        AcceptanceCurve acceptance = scheme.equals("rio")
                ? AcceptanceCurve.rio(FIRST, 50, 100, 0.1, 0.9)
                : AcceptanceCurve.threshold(FIRST, scheme.equals("tail") ? 100 : 50);
        BirthDeath chain = new BirthDeath(OVERLOAD, 100, acceptance);
        assertThat(OVERLOAD.perClass(chain::loss)).containsExactly(Fixtures.numbers(losses), within(5e-6));
        assertThat(OVERLOAD.perClass(chain::response)).containsExactly(Fixtures.numbers(responses), within(5e-4));
    }

    @Test
    void rioTendsToItsShareAndTheDesignRuleHoldsItsOwnAtAnyOverload() {
        assertThat(new BirthDeath(OVERLOAD, 100, AcceptanceCurve.rio(FIRST, 50, 100, 0.1, 0.9)).limitingShare(0))
                .isCloseTo(451 / 510.0, within(1e-12));
        for (double share : new double[] {0.3, 0.7}) {
            for (double load : new double[] {2, 5, 50}) {
                OfferedLoad demand = new OfferedLoad(OVERLOAD.mix(), load, 1);
                assertThat(new BirthDeath(demand, 100, AcceptanceCurve.sharing(FIRST, 50, 100, 0.1, 0.5, share))
                                .throughput(0))
                        .isCloseTo(share, within(1e-4));
            }
        }
    }

    @Test
    void premiumService() {
        PremiumServiceModel model = new PremiumServiceModel(0.5, 0.3, 3);
        assertThat(new double[] {
                    model.taggedQueue().loss(0),
                    model.taggedQueue().response(0),
                    model.otherResponse(),
                    model.unlimitedBound()
                })
                .containsExactly(new double[] {1 / 15.0, 1.5714, 6.9905, 10}, within(5e-5));
        assertThat(model.busyPeriodBound()).isBetween(model.otherResponse(), model.unlimitedBound());
        assertThat(new PremiumServiceModel(0.5, 0.53, 3).stable()).isTrue();
        assertThat(new PremiumServiceModel(0.5, 0.54, 3).stable()).isFalse();
    }
}
