package dev.ripen.analysis.internal.theory;

import dev.ripen.traces.internal.distribution.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/**
 * The transforms of the waits on one server, with Poisson arrivals and no preemption. Each is E[exp(-z W); W > 0], and
 * so leaves out the jobs that do not wait. It is immutable.
 *
 * <p>The formula for fixed priority is classical. The recursion for proportional priority was derived for Ripen, along
 * the lines of Stanford, Taylor and Ziedins, Waiting time distributions in the accumulating priority queue (2014). It has not been checked against
 * their printed equations.
 *
 * <p>Let class i have the rate l_i, and let A_i(x) = 1 - E[exp(-x S_i)] for its service S_i. Under fixed priority, the
 * whole transform of the wait of class k follows from the busy period of the classes above it. FCFS is a single level.
 *
 * <pre>{@code
 * y      = z + sum over higher i of l_i A_i(y)
 * W_k(z) = [(1 - load) y + sum over lower i of l_i A_i(y)] / [z - l_k A_k(y)]
 * }</pre>
 *
 * <p>Under priority b t, sort the classes by falling b, and put s = z / b_k and x_(N+1) = 0. For j from N down to k:
 *
 * <pre>{@code
 * x_j    = b_j s + sum over i < j of l_i (1 - b_j / b_i) A_i(x_j)
 * u_j    = sum over all i of l_i [A_i(x_j) - A_i(x_(j+1))] [1 - load + (sum of u_m for m >= max(i, j + 1)) / b_i]
 *          / [s - sum over i <= j of l_i A_i(x_j) / b_i]
 * W_k(z) = 1 - load + (sum of u_j for j >= k) / b_k
 * }</pre>
 *
 * <p>On c servers with one exponential distribution, the jobs that wait at all wait as on one server c times as fast,
 * and Erlang's C gives their share.
 */
final class WaitTransforms {
    private static final double CONVERGED = 1e-14;
    private static final int MOST_STEPS = 10_000;

    private final double[] rates;
    private final double load;

    /** Classes often share a distribution, whose transform is then worked out once. */
    private final List<ServiceTransform> services;

    private final int[] serviceOf;

    WaitTransforms(double[] rates, List<Distribution> distributions, double load) {
        this.rates = rates;
        this.load = load;
        List<Distribution> distinct = distributions.stream().distinct().toList();
        services = distinct.stream().map(ServiceTransform::of).toList();
        serviceOf = distributions.stream().mapToInt(distinct::indexOf).toArray();
    }

    ServiceTransform service(int classIndex) {
        return services.get(serviceOf[classIndex]);
    }

    /** For one class under fixed priority, where a higher level goes first. Equal levels make FCFS. */
    UnaryOperator<Complex> fixedPriority(double[] levels, int own) {
        double[] above = weights(i -> levels[i] > levels[own] ? 1 : 0);
        double[] level = weights(i -> levels[i] == levels[own] ? 1 : 0);
        double[] below = weights(i -> levels[i] < levels[own] ? 1 : 0);
        return z -> {
            Complex y = busyPeriod(z, above);
            Complex[] at = complements(y);
            return y.multiply(1 - load)
                    .add(sum(below, at))
                    .divide(z.subtract(sum(level, at)))
                    .subtract(1 - load);
        };
    }

    /**
     * For one class under priority b t. Each distinct slope has a band of priorities, which it and the steeper slopes can
     * reach. The recursion climbs from the lowest band to the class's own, and sums the jobs that start in each.
     */
    UnaryOperator<Complex> proportional(double[] slopes, int own) {
        double[] b = Arrays.stream(slopes).map(slope -> slope / slopes[own]).toArray();
        double[] bands =
                Arrays.stream(b).filter(slope -> slope <= 1).distinct().sorted().toArray();
        double[][] overtaking = new double[bands.length][];
        double[][] reaching = new double[bands.length][];
        Arrays.setAll(overtaking, j -> weights(i -> Math.max(0, 1 - bands[j] / b[i])));
        Arrays.setAll(reaching, j -> weights(i -> b[i] >= bands[j] ? 1 / b[i] : 0));
        return z -> {
            // By class, the terms of the bands so far that the class can reach.
            Complex[] reached = new Complex[b.length];
            Complex[] before = new Complex[services.size()];
            Arrays.fill(reached, Complex.ZERO);
            Arrays.fill(before, Complex.ZERO);
            for (int j = 0; j < bands.length; j++) {
                Complex[] at = complements(busyPeriod(z.multiply(bands[j]), overtaking[j]));
                Complex starts = Complex.ZERO;
                for (int i = 0; i < b.length; i++) {
                    Complex gain =
                            at[serviceOf[i]].subtract(before[serviceOf[i]]).multiply(rates[i]);
                    starts = starts.add(gain.multiply(reached[i].divide(b[i]).add(1 - load)));
                }
                Complex term = starts.divide(z.subtract(sum(reaching[j], at)));
                for (int i = 0; i < b.length; i++) {
                    reached[i] = b[i] >= bands[j] ? reached[i].add(term) : reached[i];
                }
                before = at;
            }
            return reached[own];
        };
    }

    /**
     * Solves x = z + sum of weight (1 - B(x)). The map contracts by the load, which is slow near load 1, so the secant's
     * step is taken wherever it does better. NaN if there is no convergence.
     */
    private Complex busyPeriod(Complex z, double[] weights) {
        Complex x = z;
        Complex miss = miss(x, z, weights);
        Complex step = miss;
        for (int i = 0; i < MOST_STEPS && !miss.isNaN(); i++) {
            if (miss.abs() <= CONVERGED * x.abs()) {
                return x.add(miss);
            }
            Complex next = x.add(step);
            Complex nextMiss = next.getReal() >= z.getReal() ? miss(next, z, weights) : Complex.NaN;
            if (!(nextMiss.abs() < miss.abs())) {
                next = x.add(miss);
                nextMiss = miss(next, z, weights);
            }
            step = nextMiss.multiply(next.subtract(x).divide(miss.subtract(nextMiss)));
            x = next;
            miss = nextMiss;
        }
        return Complex.NaN;
    }

    private Complex miss(Complex x, Complex z, double[] weights) {
        Complex miss = z.subtract(x);
        for (int k = 0; k < weights.length; k++) {
            miss = weights[k] == 0
                    ? miss
                    : miss.add(services.get(k).complement(x).multiply(weights[k]));
        }
        return miss;
    }

    /** For each distinct distribution, the sum over its classes of the rate times a factor. */
    private double[] weights(IntToDoubleFunction factor) {
        double[] weights = new double[services.size()];
        for (int i = 0; i < rates.length; i++) {
            weights[serviceOf[i]] += rates[i] * factor.applyAsDouble(i);
        }
        return weights;
    }

    private Complex[] complements(Complex x) {
        Complex[] values = new Complex[services.size()];
        Arrays.setAll(values, k -> services.get(k).complement(x));
        return values;
    }

    private static Complex sum(double[] weights, Complex[] values) {
        Complex sum = Complex.ZERO;
        for (int k = 0; k < weights.length; k++) {
            sum = sum.add(values[k].multiply(weights[k]));
        }
        return sum;
    }
}
