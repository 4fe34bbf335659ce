package dev.ripen.analysis.internal.theory;

import dev.ripen.traces.internal.distribution.Quadrature;

/**
 * The mean response of a job of size x under policies that go by size or by attained service. The load must be below 1.
 *
 * <p>Source: Harchol-Balter, Performance Modeling and Design of Computer Systems (2013), chapters 30 to 33.
 */
public final class SizeBasedFormulas {
    private static final int RESIDENCE_PANELS = 12;

    private SizeBasedFormulas() {}

    /** Processor sharing, for any service distribution and any number of servers. */
    public static double psResponse(OfferedLoad demand, double x) {
        return x
                * (1
                        + FcfsPriorityFormulas.erlangC(demand.servers(), demand.load())
                                / (demand.servers() * (1 - demand.load())));
    }

    /** Least attained service, on one server: the job meets every other, cut off at x. */
    public static double lasResponse(OfferedLoad demand, double x) {
        double load = demand.rate() * demand.mix().average(distribution -> distribution.truncatedMoment(1, x));
        return (x + truncatedResidual(demand, x) / (1 - load)) / (1 - load);
    }

    /** Shortest job first without preemption, on one server. */
    public static double sjfResponse(OfferedLoad demand, double x) {
        return x + demand.residualWork() / ((1 - loadUpTo(demand, x)) * (1 - loadUpTo(demand, Math.nextDown(x))));
    }

    /** Shortest remaining processing time, on one server, for continuous service distributions. */
    public static double srptResponse(OfferedLoad demand, double x) {
        double idle = 1 - loadUpTo(demand, x);
        double residence = 0;
        double to = x;
        for (int panel = 1; panel <= RESIDENCE_PANELS; panel++) {
            double from = panel == RESIDENCE_PANELS ? 0 : to / 2;
            residence += Quadrature.over(from, to, left -> 1 / (1 - loadUpTo(demand, left)));
            to = from;
        }
        return truncatedResidual(demand, x) / (idle * idle) + residence;
    }

    private static double truncatedResidual(OfferedLoad demand, double x) {
        return demand.rate() * demand.mix().average(distribution -> distribution.truncatedMoment(2, x)) / 2;
    }

    private static double loadUpTo(OfferedLoad demand, double x) {
        return demand.rate() * demand.mix().average(distribution -> distribution.partialMoment(1, x));
    }
}
