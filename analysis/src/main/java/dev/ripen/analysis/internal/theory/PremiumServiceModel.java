package dev.ripen.analysis.internal.theory;

import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Premium service (May et al., Section IV): one exponential server, on which at most {@code limit} tagged jobs preempt
 * an unlimited queue of others. Times are in mean services.
 *
 * @param tagged the load that the tagged class offers
 * @param other the load of the rest
 */
public record PremiumServiceModel(double tagged, double other, int limit) {
    /** The tagged class alone, which is an M/M/1/K queue. */
    public BirthDeath taggedQueue() {
        ClassMix alone = new ClassMix(List.of(new ClassMix.Part("tagged", 1, new Exponential(1))));
        return new BirthDeath(new OfferedLoad(alone, tagged, 1), limit, (type, present) -> 1);
    }

    /** Whether the time that tagged jobs leave is enough for the others. */
    public boolean stable() {
        return other < taggedQueue().chanceOf(0);
    }

    /**
     * The others' mean response, from the chain whose level counts them and whose phase counts the tagged jobs. The
     * level falls only in phase 0, which gives the rate matrix of its geometric solution without iteration.
     */
    public double otherResponse() {
        int phases = limit + 1;
        RealMatrix leaving = MatrixUtils.createRealMatrix(phases, phases);
        for (int n = 0; n < phases; n++) {
            leaving.addToEntry(n, n, other + 1 + (n < limit ? tagged : 0));
            leaving.addToEntry(n, 0, -other);
            if (n < limit) {
                leaving.addToEntry(n, n + 1, -tagged);
            }
            if (n > 0) {
                leaving.addToEntry(n, n - 1, -1);
            }
        }
        // With R = other / leaving, the mean level is phases x R (I - R)^-1 x 1, and Little's law divides it by other.
        RealVector byPhase = new LUDecomposition(
                        leaving.subtract(
                                MatrixUtils.createRealIdentityMatrix(phases).scalarMultiply(other)),
                        0)
                .getSolver()
                .solve(new ArrayRealVector(phases, 1));
        BirthDeath queue = taggedQueue();
        return IntStream.range(0, phases)
                .mapToDouble(n -> queue.chanceOf(n) * byPhase.getEntry(n))
                .sum();
    }

    /** Eq. 12: the others' response if the tagged class had no limit. The whole load must be below 1. */
    public double unlimitedBound() {
        return 1 / ((1 - tagged) * (1 - tagged - other));
    }

    /** Eq. 16: the work found in M/M/1, stretched by a busy period of M/M/1/K for each tagged arrival. */
    public double busyPeriodBound() {
        return 1 / (taggedQueue().chanceOf(0) * (1 - tagged - other));
    }
}
