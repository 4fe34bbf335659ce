package dev.ripen.policies.internal.support;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;

/** The order in which a policy serves, in the terms by which theory chooses its formulas. Arrays are by class. */
public sealed interface Discipline {

    /** The level of each class, if service is by fixed levels and then in order of arrival. */
    default Optional<double[]> fixedLevels(int classes) {
        return this == Plain.FIFO ? Optional.of(new double[classes]) : Optional.empty();
    }

    /** Whether every newcomer starts at once. */
    default boolean startsAtOnce() {
        return this == Plain.LAS;
    }

    /** The disciplines that have no parameters. */
    enum Plain implements Discipline {
        FIFO,
        /** Some order that is blind to sizes and never preempts. */
        WORK_CONSERVING,
        ROUND_ROBIN,
        PROCESSOR_SHARING,
        LAS,
        UNKNOWN
    }

    /** The priority at age t is min(b t^r, cap) - a. If it is {@code sliced}, service is cut into turns. */
    record Aging(double[] a, double[] b, double r, double[] cap, boolean preemptive, boolean sliced)
            implements Discipline {
        @Override
        public Optional<double[]> fixedLevels(int classes) {
            return !sliced && Arrays.stream(b).allMatch(slope -> slope == 0)
                    ? Optional.of(Arrays.stream(a).map(handicap -> -handicap).toArray())
                    : Optional.empty();
        }

        /** Whether all classes have one curve, which makes it FIFO. */
        public boolean alike() {
            return allEqual(a) && allEqual(b) && allEqual(cap);
        }

        public boolean proportional() {
            return allEqual(a) && Arrays.stream(cap).allMatch(Double::isInfinite);
        }

        public PolicyTraits traits() {
            return PolicyTraits.blind(preemptive || sliced ? Blocking.WITHIN_CLASS : Blocking.NON_PREEMPTIVE, this);
        }
    }

    /** Proportional priority with eMule's bonus in service. */
    record Credit(double[] slopes, boolean preemptive) implements Discipline {}

    /** The smallest job first, by its whole size or by its remainder. */
    record BySize(boolean byRemainder, boolean preemptive) implements Discipline {
        public PolicyTraits traits() {
            return new PolicyTraits(preemptive ? Blocking.NONE : Blocking.NON_PREEMPTIVE, true, true, this);
        }
    }

    /** LAS in which some classes lose rank more slowly, by a function of their service in units. */
    record FavouredLas(LasRankFunction favour, double k, double unit, IntPredicate favoured) implements Discipline {
        @Override
        public boolean startsAtOnce() {
            return true;
        }
    }

    static boolean allEqual(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == values[0]);
    }
}
