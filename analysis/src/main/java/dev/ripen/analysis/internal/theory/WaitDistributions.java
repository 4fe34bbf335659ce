package dev.ripen.analysis.internal.theory;

import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The exact distributions of each class's wait and response, with Poisson arrivals and no preemption. It is immutable.
 *
 * <p>While all of c servers with one exponential distribution are busy, their queue is that of one server c times as fast.
 * So the waits of the jobs that do wait are the same, and only the chance of waiting differs.
 */
public final class WaitDistributions {
    /** The class that stands for all jobs together. */
    public static final int ALL = -1;

    /** The inversion cannot place a percentile that fewer jobs than this exceed. */
    public static final double RAREST = 1e-8;

    private static final MathContext DIGITS = new MathContext(7);
    private static final double WIDEST_SLOPES = 1e50;
    /** No figure is given beyond this many mean services, which is near where a fitted tail ends. */
    private static final double FURTHEST = 1e12;

    /** The {@link #cost} of a percentile that takes a few seconds. */
    private static final double MOST_COST = 50_000;

    private final OfferedLoad demand;
    private final double cost;
    private final double chanceOfWaiting;
    private final List<UnaryOperator<Complex>> waits;
    private final List<ServiceTransform> services;

    private WaitDistributions(
            OfferedLoad demand, double cost, BiFunction<WaitTransforms, Integer, UnaryOperator<Complex>> policy) {
        this.demand = demand;
        this.cost = cost;
        ClassMix mix = demand.mix();
        int servers = demand.servers();
        chanceOfWaiting = FcfsPriorityFormulas.erlangC(servers, demand.load());
        WaitTransforms transforms = new WaitTransforms(
                demand.perClass(i -> demand.rate() * mix.share(i)),
                mix.parts().stream()
                        .map(part -> servers == 1
                                ? part.service()
                                : new Exponential(part.service().mean() / servers))
                        .toList(),
                demand.load());
        waits = IntStream.range(0, mix.size())
                .mapToObj(i -> policy.apply(transforms, i))
                .toList();
        services = IntStream.range(0, mix.size())
                .mapToObj(i -> servers == 1 ? transforms.service(i) : ServiceTransform.of(mix.service(i)))
                .toList();
    }

    /** Under fixed priority, where a higher level goes first, if theory gives them. Equal levels make FCFS. */
    public static Optional<WaitDistributions> fixedPriority(OfferedLoad demand, double[] levels) {
        double cost = costOfBand(demand);
        return covers(demand, cost)
                ? Optional.of(
                        new WaitDistributions(demand, cost, (transforms, own) -> transforms.fixedPriority(levels, own)))
                : Optional.empty();
    }

    /** Under priority b t, if theory gives them. */
    public static Optional<WaitDistributions> proportional(OfferedLoad demand, double[] b) {
        double cost = costOfBand(demand) * (double) Arrays.stream(b).distinct().count();
        return covers(demand, cost) && StatUtils.max(b) < WIDEST_SLOPES * StatUtils.min(b)
                ? Optional.of(new WaitDistributions(demand, cost, (transforms, own) -> transforms.proportional(b, own)))
                : Optional.empty();
    }

    private static double costOfBand(OfferedLoad demand) {
        return demand.mix().size()
                + demand.mix().parts().stream()
                        .map(ClassMix.Part::service)
                        .distinct()
                        .mapToDouble(ServiceTransform::terms)
                        .sum();
    }

    private static boolean covers(OfferedLoad demand, double cost) {
        Distribution first = demand.mix().service(0);
        return demand.load() > 0
                && demand.load() < 1
                && cost <= MOST_COST
                && demand.mix().parts().stream()
                        .map(ClassMix.Part::service)
                        .allMatch(service -> demand.servers() == 1
                                ? ServiceTransform.usable(service)
                                : service instanceof Exponential && service.equals(first));
    }

    /** About how many terms the transform of one class's wait sums. A percentile takes some 50 us for each. */
    public double cost() {
        return cost;
    }

    /** The share of a class's jobs whose wait, or whose response, is longer than some seconds; NaN if it is out of reach. */
    public double shareAbove(Quantity quantity, int classIndex, double seconds) {
        if (seconds > FURTHEST * demand.mix().meanService()) {
            return Double.NaN;
        }
        if (classIndex == ALL && cost * waits.size() > MOST_COST) {
            return Double.NaN;
        }
        if (classIndex == ALL) {
            return IntStream.range(0, waits.size())
                    .mapToDouble(i -> demand.mix().share(i) * shareAbove(quantity, i, seconds))
                    .sum();
        }
        boolean response = quantity == Quantity.RESPONSE;
        // The jobs that do not wait are counted apart, since their responses may put jumps in the tail.
        double undelayed = response ? demand.mix().service(classIndex).survival(seconds) : 0;
        double delayed = seconds > 0 ? EulerInversion.invert(z -> tailOfDelayed(z, classIndex, response), seconds) : 1;
        return (1 - chanceOfWaiting) * undelayed + chanceOfWaiting * Math.max(0, Math.min(1, delayed));
    }

    /** A percentile of a class's wait or response, to seven digits; NaN if it is too rare to place. */
    public double percentile(Quantity quantity, int classIndex, double percent) {
        double share = 1 - percent / 100;
        Map<Double, Double> tails = new HashMap<>();
        DoubleUnaryOperator tail = t -> tails.computeIfAbsent(t, time -> shareAbove(quantity, classIndex, time));
        if (tail.applyAsDouble(0) <= share) {
            return 0;
        }
        if (share < RAREST * chanceOfWaiting) {
            return Double.NaN;
        }
        double low = 0;
        double high = demand.mix().meanService() / demand.servers() / (1 - demand.load());
        while (tail.applyAsDouble(high) > share) {
            low = high;
            high *= 4;
        }
        if (Double.isNaN(tail.applyAsDouble(high))) {
            return Double.NaN;
        }
        // The logarithm of a tail is nearly a straight line, whose root takes few steps to find.
        double root = new BrentSolver(1e-9, 1e-15 * high, 1e-9)
                .solve(1000, t -> Math.log(Math.max(tail.applyAsDouble(t) / share, 1e-9)), low, high);
        return tails.containsValue(Double.NaN) ? Double.NaN : new BigDecimal(root, DIGITS).doubleValue();
    }

    /** The Laplace transform of the tail among the jobs that wait. */
    private Complex tailOfDelayed(Complex z, int classIndex, boolean withService) {
        Complex wait = waits.get(classIndex).apply(z).divide(demand.load());
        Complex time = withService
                ? wait.subtract(wait.multiply(services.get(classIndex).complement(z)))
                : wait;
        return Complex.ONE.subtract(time).divide(z);
    }
}
