package dev.ripen.analysis.internal.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.distribution.Lognormal;
import dev.ripen.traces.internal.distribution.Mixture;
import dev.ripen.traces.internal.distribution.Pareto;
import dev.ripen.traces.internal.distribution.Uniform;
import dev.ripen.traces.internal.distribution.Weibull;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaitDistributionsTest {
    private static final Quantity WAIT = Quantity.WAIT;

    /** Exponential, constant, uniform from half to one and a half times the mean, or two phases with a cv of 3. */
    private static Distribution service(String code) {
        double mean = Double.parseDouble(code.substring(1));
        return switch (code.charAt(0)) {
            case 'e' -> new Exponential(mean);
            case 'd' -> new Constant(mean);
            case 'u' -> new Uniform(mean / 2, 1.5 * mean);
            default -> Mixture.hyperexponential(mean, 3);
        };
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    private static OfferedLoad demand(int servers, double load, double[] shares, Distribution... services) {
        return OfferedLoad.atLoad(
                new ClassMix(IntStream.range(0, shares.length)
                        .mapToObj(i -> new ClassMix.Part("c" + i, shares[i], services[i]))
                        .toList()),
                load,
                servers);
    }

    private static WaitDistributions fcfs(int servers, double load, Distribution service) {
        return WaitDistributions.fixedPriority(demand(servers, load, numbers("1"), service), numbers("0"))
                .orElseThrow();
    }

    /**
     * The values were worked out by another program, and checked against runs of 12 million jobs. The median of M/D/1
     * lies near a kink, so it comes from Erlang's sum.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            level | 1 | 0.8 | 1 | e1 | 1 | 0 | 2.3500 10.3972 21.9101 33.4231
            level | 1 | 0.8 | 1 | d1 | 1 | 0 | 1.2759 5.0115 10.3559 15.7003
            level | 1 | 0.8 | 1 1 | e1 e1 | 2 1 | 0 | 0.7833 3.4657 7.3034 11.1410
            level | 1 | 0.8 | 1 1 | e1 e1 | 2 1 | 1 | 3.2371 18.2251 41.0105 63.9881
            b | 1 | 0.8 | 1 1 | e10 e10 | 1 0.5 | 0 | 19.3965 75.5699 152.7185 229.5058
            b | 1 | 0.8 | 1 1 | e10 e10 | 1 0.5 | 1 | 27.2353 132.9220 286.3380 439.8402
            b | 1 | 0.9 | 1 1 1 1 | e1 e1 e1 e1 | 10 4 2 1 | 0 | 2.3143 6.3755 11.5310 16.5455
            b | 1 | 0.9 | 1 1 1 1 | e1 e1 e1 e1 | 10 4 2 1 | 1 | 4.1013 13.3202 25.8648 38.3210
            b | 1 | 0.9 | 1 1 1 1 | e1 e1 e1 e1 | 10 4 2 1 | 2 | 6.5320 24.3057 49.2719 74.1714
            b | 1 | 0.9 | 1 1 1 1 | e1 e1 e1 e1 | 10 4 2 1 | 3 | 10.2646 44.5505 94.3051 144.0894
            b | 1 | 0.75 | 2 5 3 | d0.5 h1 u2 | 6 2 1 | 0 | 1.3086 9.8439 29.9245 51.6342
            b | 1 | 0.75 | 2 5 3 | d0.5 h1 u2 | 6 2 1 | 1 | 1.9267 19.3205 49.4132 79.3578
            b | 1 | 0.75 | 2 5 3 | d0.5 h1 u2 | 6 2 1 | 2 | 2.4848 30.9088 82.8368 136.6308
            b | 4 | 0.85 | 1 2 3 | e1 e1 e1 | 5 2 1 | 0 | 0.3022 1.2307 2.3715 3.4772
            b | 4 | 0.85 | 1 2 3 | e1 e1 e1 | 5 2 1 | 1 | 0.4624 2.4635 5.2153 7.9571
            b | 4 | 0.85 | 1 2 3 | e1 e1 e1 | 5 2 1 | 2 | 0.6387 4.4109 9.8916 15.3739
            level | 4 | 0.85 | 1 2 | e1 e1 | 2 1 | 0 | 0.1120 0.6734 1.4767 2.2799
            level | 4 | 0.85 | 1 2 | e1 e1 | 2 1 | 1 | 0.6527 4.5982 10.3519 16.1083
            """)
    void givesTheReferencePercentiles(
            String key,
            int servers,
            double load,
            String shares,
            String services,
            String ranks,
            int own,
            String expected) {
        OfferedLoad demand = demand(
                servers,
                load,
                numbers(shares),
                Arrays.stream(services.split(" "))
                        .map(WaitDistributionsTest::service)
                        .toArray(Distribution[]::new));
        WaitDistributions exact = (key.equals("b")
                        ? WaitDistributions.proportional(demand, numbers(ranks))
                        : WaitDistributions.fixedPriority(demand, numbers(ranks)))
                .orElseThrow();
        double[] percents = {50, 90, 99, 99.9};
        for (int i = 0; i < percents.length; i++) {
            double reference = numbers(expected)[i];
            // Four significant digits, or the last digit that the reference has.
            assertThat(exact.percentile(WAIT, own, percents[i]))
                    .isCloseTo(reference, within(Math.max(5e-5, 1e-4 * reference)));
        }
    }

    /** A Weibull distribution of shape 1 is exponential, but takes the way of those that have no closed form. */
    @ParameterizedTest
    @CsvSource({"0.05, 1e-9", "0.5, 1", "0.9, 1e6", "0.999, 1"})
    void agreesWithTheClosedFormsOfOneExponentialServer(double load, double mean) {
        for (Distribution service : List.of(new Exponential(mean), new Weibull(1, mean))) {
            WaitDistributions exact = fcfs(1, load, service);
            for (double percent : List.of(10.0, 50.0, 99.0, 99.999)) {
                double beyond = 1 - percent / 100;
                double wait = Math.max(0, Math.log(load / beyond)) * mean / (1 - load);
                double response = -Math.log(beyond) * mean / (1 - load);
                assertThat(exact.percentile(WAIT, 0, percent)).isCloseTo(wait, within(1e-4 * wait));
                assertThat(exact.percentile(Quantity.RESPONSE, 0, percent))
                        .isCloseTo(response, within(1e-4 * response));
            }
        }
    }

    /** Erlang's sum for M/D/1, which has a kink at each multiple of the service. */
    @Test
    void followsTheKinksOfConstantService() {
        double load = 0.6;
        WaitDistributions exact = fcfs(1, load, new Constant(1));
        for (double t : List.of(0.0, 0.3, 0.99, 1.0, 1.01, 2.0, 3.5)) {
            double sum = 0;
            for (int k = 0; k <= t; k++) {
                sum += Math.pow(load * (k - t), k) / CombinatoricsUtils.factorial(k) * Math.exp(load * (t - k));
            }
            assertThat(exact.shareAbove(WAIT, 0, t)).isCloseTo(1 - (1 - load) * sum, within(5e-5));
            assertThat(exact.shareAbove(Quantity.RESPONSE, 0, t + 1)).isCloseTo(1 - (1 - load) * sum, within(5e-5));
        }
        assertThat(exact.percentile(Quantity.RESPONSE, 0, 30)).isEqualTo(1);
    }

    /** The area under a tail is the mean, which Kleinrock's formula gives from two moments alone. */
    @Test
    @Tag("slow")
    void theTailsOfDistributionsWithNoClosedFormHaveKleinrocksMeans() {
        OfferedLoad demand = demand(
                1,
                0.7,
                numbers("3 2 1"),
                Lognormal.withMean(1, 1),
                Weibull.withMean(0.6, 0.5),
                new Pareto(1.5, 0.2, 30));
        double[] b = numbers("1 7 2");
        WaitDistributions exact = WaitDistributions.proportional(demand, b).orElseThrow();
        double[] means = KleinrockFormulas.kleinrockWaits(demand, b);
        for (int own = 0; own < b.length; own++) {
            double area = 0;
            for (double t = 1e-5; t < 5000; t *= Math.exp(0.5)) {
                area += 0.5 * t * exact.shareAbove(WAIT, own, t);
            }
            assertThat(area).isCloseTo(means[own], within(1e-3 * means[own]));
        }
    }

    @Test
    void saysNothingOfSeveralServersWithUnequalService() {
        OfferedLoad demand = demand(2, 0.5, numbers("1 1"), new Exponential(1), new Exponential(2));
        assertThat(WaitDistributions.proportional(demand, numbers("1 2"))).isEmpty();
        assertThat(fcfs(1, 0.5, new Exponential(1)).percentile(WAIT, 0, 99.99999999))
                .isNaN();
    }
}
