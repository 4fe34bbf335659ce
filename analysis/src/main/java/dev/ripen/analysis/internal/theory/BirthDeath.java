package dev.ripen.analysis.internal.theory;

import dev.ripen.policies.internal.admission.AcceptanceCurve;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The number of jobs in a finite system with Poisson arrivals and one exponential distribution (May et al., Eq. 3 to 5). */
public final class BirthDeath {
    private final OfferedLoad demand;
    private final AcceptanceCurve acceptance;
    private final double[] chances;

    public BirthDeath(OfferedLoad demand, int capacity, AcceptanceCurve acceptance) {
        this.demand = demand;
        this.acceptance = acceptance;
        // In logarithms, as the powers of a load above 1 overflow.
        double[] logs = new double[capacity + 1];
        for (int n = 0; n < capacity; n++) {
            logs[n + 1] = logs[n]
                    + Math.log(demand.load() * demand.servers() * accepted(n) / Math.min(n + 1, demand.servers()));
        }
        double top = StatUtils.max(logs);
        chances = MathArrays.normalizeArray(
                Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray(), 1);
    }

    /** The probability that so many jobs are present. */
    public double chanceOf(int present) {
        return chances[present];
    }

    public double loss(int classIndex) {
        return chances[capacity()]
                + IntStream.range(0, capacity())
                        .mapToDouble(n -> chances[n] * (1 - acceptance.chance(classIndex, n)))
                        .sum();
    }

    /** Completed jobs per second. */
    public double throughput(int classIndex) {
        return demand.rate() * demand.mix().share(classIndex) * overAccepted(classIndex, n -> 1);
    }

    /** The mean response of the accepted jobs under FCFS. */
    public double response(int classIndex) {
        int servers = demand.servers();
        double ahead = overAccepted(classIndex, n -> Math.max(0, n + 1 - servers)) / overAccepted(classIndex, n -> 1);
        return demand.mix().meanService() * (1 + ahead / servers);
    }

    /** The share of the throughput that a class tends to as the load grows (Eq. 9): only the last place counts. */
    public double limitingShare(int classIndex) {
        return demand.mix().share(classIndex)
                * acceptance.chance(classIndex, capacity() - 1)
                / accepted(capacity() - 1);
    }

    private int capacity() {
        return chances.length - 1;
    }

    private double accepted(int present) {
        return Arrays.stream(demand.perClass(
                        classIndex -> demand.mix().share(classIndex) * acceptance.chance(classIndex, present)))
                .sum();
    }

    private double overAccepted(int classIndex, IntToDoubleFunction figure) {
        return IntStream.range(0, capacity())
                .mapToDouble(n -> chances[n] * acceptance.chance(classIndex, n) * figure.applyAsDouble(n))
                .sum();
    }
}
