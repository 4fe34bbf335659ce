package dev.ripen.analysis.internal.metric;

import dev.ripen.emulator.internal.record.ClassStats;
import dev.ripen.emulator.internal.record.Quantity;
import java.util.stream.Stream;

/** A figure of a run. Its {@code toString} is its form in the grammar. */
public sealed interface Metric {
    /** The class name that stands for all jobs together. */
    String ALL = "*";

    Unit unit();

    default boolean isTime() {
        return unit() == Unit.SECONDS;
    }

    /** Whether the figure is a share that is written as a percentage, in targets and in text. */
    default boolean isShare() {
        return false;
    }

    /** The plain metrics that this one is made of. */
    default Stream<Metric> terms() {
        return Stream.of(this);
    }

    /** Whether it is a ratio or a difference. */
    default boolean compound() {
        return this instanceof Ratio || this instanceof Difference;
    }

    /** Those of its terms that a run measures only on request. */
    default Stream<Detail> details() {
        return terms().filter(Detail.class::isInstance).map(Detail.class::cast);
    }

    /** Those of its terms that need a group of their own. */
    default Stream<Basic> grouped() {
        return terms().filter(Basic.class::isInstance).map(Basic.class::cast).filter(Basic::needsGroup);
    }

    static Metric mean(Quantity quantity, String className) {
        return new Basic(quantity, Statistic.MEAN, className);
    }

    /** A statistic of one quantity, such as {@code wait.p99(gold)} or {@code wait.max(*, width 64..)}. */
    record Basic(Quantity quantity, Statistic statistic, String className, JobFilter among) implements Metric {
        public Basic(Quantity quantity, Statistic statistic, String className) {
            this(quantity, statistic, className, JobFilter.ANY);
        }

        /** Whether it takes a group of its own, which a run records only on request. */
        public boolean needsGroup() {
            return quantity == Quantity.BOUNDED_SLOWDOWN || !among.equals(JobFilter.ANY);
        }

        /** The name of that group. */
        public String group() {
            return (quantity == Quantity.BOUNDED_SLOWDOWN ? "bounded(" : "plain(") + className + among + ")";
        }

        @Override
        public Unit unit() {
            return isShare() ? Unit.SHARE : quantity.isTime() ? Unit.SECONDS : Unit.NUMBER;
        }

        @Override
        public boolean isShare() {
            return statistic.kind() == Statistic.Kind.WITHIN;
        }

        @Override
        public String toString() {
            return quantity.key() + "." + statistic.key() + "(" + className + among
                    + (isShare() ? ", " + SizeRange.edge(statistic.parameter()) : "") + ")";
        }
    }

    /** The share of a class's jobs that were dropped, or only of those that timed out. */
    record Loss(String className, boolean abandonedOnly) implements Metric {
        public Loss(String className) {
            this(className, false);
        }

        /** The jobs that it counts. */
        public long count(ClassStats tally) {
            return abandonedOnly ? tally.abandoned() : tally.dropped();
        }

        @Override
        public boolean isShare() {
            return true;
        }

        @Override
        public Unit unit() {
            return Unit.SHARE;
        }

        @Override
        public String toString() {
            return (abandonedOnly ? "abandoned(" : "loss(") + className + ")";
        }
    }

    /**
     * The share of a class's requests that got an answer in time, or else of those that were {@code missed}. With no
     * clients, each job is a request.
     */
    record Answered(String className, boolean missed) implements Metric {
        public Answered(String className) {
            this(className, false);
        }

        @Override
        public boolean isShare() {
            return true;
        }

        @Override
        public Unit unit() {
            return Unit.SHARE;
        }

        @Override
        public String toString() {
            return (missed ? "unanswered(" : "answered(") + className + ")";
        }
    }

    /**
     * A figure that a run measures only on request, perhaps of one stage or of some sizes, such as {@code
     * response.mean(bulk, stage 2, size 1ms..4ms)}.
     */
    record Detail(DetailKind figure, String className, int stage, SizeRange sizes) implements Metric {
        /** The stage that stands for the whole system. Real ones count from 1. */
        public static final int WHOLE = 0;

        /** The share of the servers' time for which jobs held them. */
        public static final Detail UTILISATION = of(DetailKind.UTILISATION, ALL);

        public static Detail of(DetailKind figure, String className) {
            return new Detail(figure, className, WHOLE, SizeRange.ANY);
        }

        public Detail at(int number) {
            return new Detail(figure, className, number, sizes);
        }

        public Detail within(SizeRange range) {
            return new Detail(figure, className, stage, range);
        }

        @Override
        public Unit unit() {
            return figure.unit();
        }

        @Override
        public boolean isShare() {
            return figure == DetailKind.UTILISATION;
        }

        @Override
        public String toString() {
            return figure.key() + "(" + className + (stage == WHOLE ? "" : ", stage " + stage)
                    + (sizes.equals(SizeRange.ANY) ? "" : ", size " + sizes) + ")";
        }
    }

    /** A class's part of all the CPU time that was used, or the share of its timers that it missed. */
    record OfTasks(String className, boolean missed) implements Metric {
        /** The name of the group of its bursts that ended at a timer, or of those that came too late for it. */
        public String group(boolean late) {
            return (late ? "missed(" : "timers(") + className + ")";
        }

        @Override
        public Unit unit() {
            return Unit.SHARE;
        }

        @Override
        public boolean isShare() {
            return true;
        }

        @Override
        public String toString() {
            return (missed ? "missed(" : "share(") + className + ")";
        }
    }

    /** One figure over another. */
    record Ratio(Metric left, Metric right) implements Metric {
        @Override
        public Unit unit() {
            return left.isTime() && !right.isTime() ? Unit.SECONDS : Unit.NUMBER;
        }

        @Override
        public Stream<Metric> terms() {
            return Stream.concat(left.terms(), right.terms());
        }

        @Override
        public String toString() {
            return left + " / " + right;
        }
    }

    /** One figure less another. */
    record Difference(Metric left, Metric right) implements Metric {
        @Override
        public Unit unit() {
            return left.unit();
        }

        @Override
        public Stream<Metric> terms() {
            return Stream.concat(left.terms(), right.terms());
        }

        @Override
        public String toString() {
            return left + " - " + right;
        }
    }
}
