package dev.ripen.analysis.internal.theory;

import dev.ripen.traces.internal.distribution.Distribution;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;

/** Downloads from servers that leave: Eq. 9 to 12 of Carra and Michiardi. */
public final class ChurnFormulas {
    private ChurnFormulas() {}

    /**
     * The mean time of a download that needs {@code time} at one server, and starts again whenever its server leaves.
     * A request meets a server at a random instant, so what counts is the residual of the online time.
     */
    public static double total(Distribution online, double time) {

        if (!(time > 0)) {
            return time;
        }
        double beyond = online.expect(x -> x - time, time, Double.POSITIVE_INFINITY);
        double attempt = online.truncatedMoment(2, time) / 2 + time * beyond;
        return attempt / beyond;
    }

    /** The inverse of {@link #total}, by bisection: past the longest online time the total is infinite. */
    public static double atOneServer(Distribution online, double total) {
        if (!(total > 0)) {
            return total;
        }
        return new BisectionSolver(1e-12 * total).solve(200, time -> total(online, time) < total ? -1 : 1, 0, total);
    }
}
