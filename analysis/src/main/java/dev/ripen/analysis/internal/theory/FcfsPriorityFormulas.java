package dev.ripen.analysis.internal.theory;

import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * First come, first served, and fixed priority. The load must be below 1.
 *
 * <p>Source: Kleinrock, Queueing Systems, volumes 1 and 2 (1975, 1976), and Cobham,
 * Priority assignment in waiting line problems (1954).
 */
public final class FcfsPriorityFormulas {
    private FcfsPriorityFormulas() {}

    /** The probability that an arrival must wait in M/M/m. */
    public static double erlangC(int servers, double load) {
        double blocking = 1;
        for (int n = 1; n <= servers; n++) {
            blocking = load * servers * blocking / (n + load * servers * blocking);
        }
        return blocking / (1 - load * (1 - blocking));
    }

    /**
     * The mean wait under FCFS: Pollaczek-Khinchine for one server, and Erlang's formula for several. By the conservation
     * distribution it is also the service-weighted mean wait under every policy that does not preempt.
     */
    public static double fcfsWait(OfferedLoad demand) {
        return demand.residualWork() / (1 - demand.load());
    }

    /**
     * The mean wait in M/G/1 under FCFS, where each job's dispatch lengthens its service, and each busy period begins with a
     * set-up time (Welch, 1964). A job's own dispatch counts as waiting.
     */
    public static double fcfsWaitWithCosts(OfferedLoad demand, Distribution dispatch, Distribution setUp) {
        double rate = demand.rate();
        double service = demand.mix().meanService();
        double square = demand.mix().average(Distribution::secondMoment)
                + 2 * service * dispatch.mean()
                + dispatch.secondMoment();
        return dispatch.mean()
                + rate * square / (2 * (1 - rate * (service + dispatch.mean())))
                + (2 * setUp.mean() + rate * setUp.secondMoment()) / (2 * (1 + rate * setUp.mean()));
    }

    /** Cobham's mean waits under fixed priority without preemption. A higher level is served first. */
    public static double[] cobhamWaits(OfferedLoad demand, double[] level) {
        double[] loads = demand.loads();
        double residual = demand.residualWork();
        return demand.perClass(p ->
                residual / ((1 - sum(loads, i -> level[i] > level[p])) * (1 - sum(loads, i -> level[i] >= level[p]))));
    }

    /** Mean responses under fixed priority on one server, where a preempted job resumes. */
    public static double[] preemptiveResponses(OfferedLoad demand, double[] level) {
        ClassMix mix = demand.mix();
        double[] loads = demand.loads();
        double[] residuals = demand.perClass(
                i -> demand.rate() * mix.share(i) * mix.service(i).secondMoment() / 2);
        return demand.perClass(p -> {
            IntPredicate notLower = i -> level[i] >= level[p];
            double ahead = sum(residuals, notLower) / (1 - sum(loads, notLower));
            return (mix.service(p).mean() + ahead) / (1 - sum(loads, i -> level[i] > level[p]));
        });
    }

    private static double sum(double[] values, IntPredicate counts) {
        return IntStream.range(0, values.length)
                .filter(counts)
                .mapToDouble(i -> values[i])
                .sum();
    }
}
