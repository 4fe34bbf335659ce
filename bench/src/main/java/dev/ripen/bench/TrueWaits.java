package dev.ripen.bench;

import dev.ripen.traces.internal.distribution.Distribution;
import java.util.stream.IntStream;

/** Waits with a mean service of 1, worked out apart from the product's own formulas. */
final class TrueWaits {
    private static final int STEPS = 8000;

    private TrueWaits() {}

    static double markovMean(int servers, double load) {
        return chanceOfWaiting(servers, load) / (servers * (1 - load));
    }

    static double markovP99(int servers, double load) {
        return Math.max(0, Math.log(100 * chanceOfWaiting(servers, load))) / (servers * (1 - load));
    }

    /** In M/G/1 the wait is a geometric sum of residual sizes, whose distribution Panjer's recursion gives on a grid. */
    static double generalP99(Distribution size, double load) {
        for (double step = 1e-4; ; step *= 1.3) {
            double[] residual = new double[STEPS];
            for (int i = 0; i < STEPS; i++) {
                residual[i] = size.truncatedMoment(1, (i + 0.5) * step)
                        - (i == 0 ? 0 : size.truncatedMoment(1, (i - 0.5) * step));
            }
            double[] wait = new double[STEPS];
            double below = 0;
            for (int i = 0; i < STEPS; i++) {
                double sum = i == 0 ? 1 - load : 0;
                for (int j = 1; j <= i; j++) {
                    sum += load * residual[j] * wait[i - j];
                }
                wait[i] = sum / (1 - load * residual[0]);
                below += wait[i];
                if (below >= 0.99) {
                    return i * step;
                }
            }
        }
    }

    /** Cobham's mean waits of equal classes under fixed priority, from the lowest up, given the mean wait under FCFS. */
    static double[] cobham(double fcfs, double load, int classes) {
        return IntStream.range(0, classes)
                .mapToDouble(own -> fcfs
                        * (1 - load)
                        / (1 - load * (classes - own) / classes)
                        / (1 - load * (classes - own - 1) / classes))
                .toArray();
    }

    /** Kleinrock's mean waits of equal classes whose priorities grow at these rates, from the lowest up. */
    static double[] kleinrock(double fcfs, double load, double... rates) {
        double each = load / rates.length;
        double[] waits = new double[rates.length];
        for (int own = 0; own < rates.length; own++) {
            double work = fcfs;
            double free = 1;
            for (int other = 0; other < rates.length; other++) {
                work -= other < own ? each * waits[other] * (1 - rates[other] / rates[own]) : 0;
                free -= other > own ? each * (1 - rates[own] / rates[other]) : 0;
            }
            waits[own] = work / free;
        }
        return waits;
    }

    /** Erlang's C, from the terms of the stationary distribution. */
    private static double chanceOfWaiting(int servers, double load) {
        double term = 1;
        double idle = 0;
        for (int busy = 0; busy < servers; busy++) {
            idle += term;
            term *= load * servers / (busy + 1);
        }
        return term / (term + idle * (1 - load));
    }
}
