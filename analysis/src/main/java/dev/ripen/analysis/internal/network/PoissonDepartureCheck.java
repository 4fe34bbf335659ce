package dev.ripen.analysis.internal.network;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;

/** Tests whether a stage's departures are Poisson, on a bounded stretch of them that follows a warm-up. */
final class PoissonDepartureCheck {
    private static final int MOST = 100_000;
    private static final int FEWEST = 200;
    private static final double ALPHA = 0.01;

    /** The standard normal value that is exceeded, either way, with probability {@link #ALPHA}. */
    private static final double CRITICAL = 2.576;

    private final DoubleStream.Builder gaps = DoubleStream.builder();
    private final long warmUp;
    private long seen;
    private double last;

    /**
     * What the gaps showed.
     *
     * @param p of Kolmogorov and Smirnov's test against the exponential distribution with the gaps' mean
     * @param lag the correlation between one gap and the next
     */
    record Finding(int gaps, double p, double lag) {
        String verdict() {
            if (gaps < FEWEST) {
                return "too few";
            }
            return p >= ALPHA && Math.abs(lag) * Math.sqrt(gaps) <= CRITICAL ? "not rejected" : "rejected";
        }
    }

    PoissonDepartureCheck(long warmUp) {
        this.warmUp = warmUp;
    }

    void departed(double time) {
        if (++seen > warmUp && seen <= warmUp + MOST) {
            gaps.add(time - last);
        }
        last = time;
    }

    /** Ends the test. */
    Finding finish() {
        double[] values = gaps.build().toArray();
        double mean = Arrays.stream(values).average().orElse(0);
        if (values.length < FEWEST || mean <= 0) {
            return new Finding(values.length, Double.NaN, Double.NaN);
        }
        KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
        double distance = test.kolmogorovSmirnovStatistic(new ExponentialDistribution(null, mean), values);
        return new Finding(
                values.length,
                Math.max(0, 1 - test.ksSum(distance * Math.sqrt(values.length), 1e-12, 100_000)),
                new PearsonsCorrelation()
                        .correlation(
                                Arrays.copyOf(values, values.length - 1),
                                Arrays.copyOfRange(values, 1, values.length)));
    }
}
