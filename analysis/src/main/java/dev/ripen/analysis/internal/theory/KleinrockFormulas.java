package dev.ripen.analysis.internal.theory;

import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Time-dependent priority: Kleinrock's exact result, and the heavy-traffic limits of Carra and Michiardi.
 *
 * <p>Source: Kleinrock, A delay dependent queue discipline (1964), and Carra and Michiardi (2011); see docs/explanation/theory.md.
 */
public final class KleinrockFormulas {
    private KleinrockFormulas() {}

    /** Exact mean waits under priority c t without preemption. For b t^r, c is b^(1/r). */
    public static double[] kleinrockWaits(OfferedLoad demand, double[] c) {
        double residual = demand.residualWork();
        return solve(demand.loads(), c, demand.perClass(classIndex -> residual));
    }

    /** Exact mean responses under priority c t with preemption, for one server and exponential service. */
    public static double[] kleinrockResponses(OfferedLoad demand, double[] c) {
        return solve(
                demand.loads(),
                c,
                demand.perClass(classIndex -> demand.mix().service(classIndex).mean()));
    }

    /**
     * Solves W_p = base_p + sum_i rho_i W_i min(1, c_i/c_p) + W_p sum_i rho_i max(0, 1 - c_p/c_i). The conservation law
     * gives sum_i rho_i W_i, after which each class depends only on the slower ones.
     */
    private static double[] solve(double[] rho, double[] c, double[] base) {
        double backlog = dot(rho, base) / (1 - Arrays.stream(rho).sum());
        double[] result = new double[c.length];
        List<Integer> slowestFirst = IntStream.range(0, c.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> c[i]))
                .toList();
        for (int p : slowestFirst) {
            double overtaken = 0;
            double overtaking = 0;
            for (int i = 0; i < c.length; i++) {
                overtaken += rho[i] * result[i] * Math.max(0, 1 - c[i] / c[p]);
                overtaking += rho[i] * Math.max(0, 1 - c[p] / c[i]);
            }
            result[p] = (base[p] + backlog - overtaken) / (1 - overtaking);
        }
        return result;
    }

    /**
     * Theorems 1 and 2 with their corollaries: in heavy traffic the means are inversely proportional to c, and their
     * average under {@code weights} is known. The weights are loads in an open system, and shares in a closed one.
     */
    public static double[] proportionalLimit(double[] c, double[] weights, double average) {
        double scale = average
                * Arrays.stream(weights).sum()
                / dot(weights, Arrays.stream(c).map(value -> 1 / value).toArray());
        return Arrays.stream(c).map(value -> scale / value).toArray();
    }

    /** Theorem 3 with its corollary: in heavy traffic the mean waits differ as {@code delays}, which are a / b. */
    public static double[] additiveLimit(double[] delays, double[] weights, double average) {
        double shift = average - dot(weights, delays) / Arrays.stream(weights).sum();
        return Arrays.stream(delays).map(delay -> delay + shift).toArray();
    }

    /**
     * The open queue that stands in for a closed one with {@code buffer} waiting places: the one with the same mean
     * wait. For one server and one exponential distribution its load is k / (k + 1).
     */
    public static OfferedLoad standIn(ClassMix mix, double buffer) {
        double wait = buffer * mix.meanService();
        double residual = mix.average(Distribution::secondMoment) / (2 * mix.meanService());
        return OfferedLoad.atLoad(mix, wait / (wait + residual), 1);
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }
}
