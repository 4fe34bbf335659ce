package dev.ripen.analysis.internal.theory;

import dev.ripen.traces.internal.distribution.Distribution;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The variance of response by size under LAS on one server, and its bounds (Auchmann and Urvoy-Keller, 2008). */
public final class LasVarianceFormulas {
    private static final double LEMMA = 2 / (Math.E * Math.E);
    private static final double STEP = 1.25;

    private LasVarianceFormulas() {}

    /** Eq. 2.1, for any service distribution. */
    public static double variance(OfferedLoad demand, double x) {
        double idle = idleUpTo(demand, x);
        double second = demand.rate() * demand.mix().average(distribution -> distribution.truncatedMoment(2, x));
        double third = demand.rate()
                * demand.mix()
                        .average(distribution ->
                                distribution.expect(s -> s * s * s, 0, x) + x * x * x * distribution.survival(x));
        return (x * second + third / 3) / Math.pow(idle, 3) + 0.75 * second * second / Math.pow(idle, 4);
    }

    /** Size x is treated predictably if its variance over x is at most this (Eq. 2.2). */
    public static double limit(OfferedLoad demand) {
        return demand.rate() * demand.mix().average(Distribution::secondMoment) / Math.pow(1 - demand.load(), 3);
    }

    /** The share of jobs whose size is treated predictably. Sizes are scanned in steps, and each crossing is solved. */
    public static double share(OfferedLoad demand) {
        UnivariateFunction excess = x -> variance(demand, x) / x / limit(demand) - 1;
        double share = 0;
        double x = demand.mix().meanService() * 1e-3 * (1 - demand.load());
        boolean within = true;
        for (; survival(demand, x) > 1e-6; x *= STEP) {
            if (excess.value(x * STEP) <= 0 != within) {
                double crossing = new BrentSolver(1e-9 * x).solve(200, excess, x, x * STEP);
                share += within ? -survival(demand, crossing) : survival(demand, crossing);
                within = !within;
            }
        }
        return 1 + share;
    }

    /** Bound 1 on the variance, for exponential service. */
    public static double bound1(OfferedLoad demand, double x) {
        double idle = idleUpTo(demand, x);
        return demand.rate()
                * x
                * demand.mix().average(Distribution::secondMoment)
                / Math.pow(idle, 4)
                * (1 + LEMMA - (0.25 + LEMMA) * (1 - idle));
    }

    /** Bound 2 on the variance, for exponential service. */
    public static double bound2(double load, double x) {
        return load * spread(load) / (3 * Math.E * Math.E * Math.pow(1 - load, 4)) * x * x;
    }

    /** Bound 3: a least share of predictable jobs, for exponential service. It says nothing at light loads. */
    public static double bound3(double load) {
        return Math.max(0, (1 - Math.pow(Math.pow(1 - load, 3) * (1 + LEMMA), 0.25)) / load);
    }

    /** Bound 4: another, which is the better one at light loads. */
    public static double bound4(double load) {
        return -Math.expm1(-6 * Math.E * Math.E * (1 - load) / spread(load));
    }

    private static double spread(double load) {
        return 8 * Math.E * (1 - load) + 9 * load;
    }

    private static double idleUpTo(OfferedLoad demand, double x) {
        return 1 - demand.rate() * demand.mix().average(distribution -> distribution.truncatedMoment(1, x));
    }

    private static double survival(OfferedLoad demand, double x) {
        return demand.mix().average(distribution -> distribution.survival(x));
    }
}
