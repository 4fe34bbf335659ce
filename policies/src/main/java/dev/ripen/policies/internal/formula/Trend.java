package dev.ripen.policies.internal.formula;

import dev.ripen.policies.internal.formula.Expression.Conditional;
import dev.ripen.policies.internal.formula.Expression.Constant;
import dev.ripen.policies.internal.formula.Expression.Operation;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What interval arithmetic proves of an expression of age and arrival alone: its range, that it is never NaN, and how it
 * differs between a job and an older one. Each rule also holds in floating point, since rounding keeps order.
 *
 * @param rising whether an older job never has a lower value
 * @param falling whether an older job never has a higher value
 */
record Trend(double low, double high, boolean rising, boolean falling) {
    /** No run lasts this many seconds. */
    private static final double LONGEST = 1e40;

    /** Whether the oldest job of a class provably has the highest value, among jobs that have had no service. */
    static boolean favoursOldest(Expression expression) {
        Trend trend = of(expression.replacing(Map.of(Variable.WAIT, Variable.AGE, Variable.ATTAINED, Constant.ZERO)));
        return trend != null && trend.rising;
    }

    /** Null if nothing is proved. */
    private static @Nullable Trend of(Expression expression) {
        Trend trend = null;
        if (expression instanceof Constant constant) {
            trend = new Trend(constant.number(), constant.number(), true, true);
        } else if (expression == Variable.AGE) {
            trend = new Trend(0, LONGEST, true, false);
        } else if (expression == Variable.ARRIVAL) {
            trend = new Trend(-LONGEST, LONGEST, false, true);
        } else if (expression instanceof Operation operation) {
            Trend left = of(operation.left());
            Trend right = of(operation.right());
            trend = left == null || right == null ? null : left.combine(operation.operator(), right);
        } else if (expression instanceof Conditional choice) {
            Trend condition = of(choice.condition());
            Trend then = of(choice.then());
            Trend otherwise = of(choice.otherwise());
            trend = condition == null || then == null || otherwise == null ? null : condition.choose(then, otherwise);
        }
        return trend == null || Double.isNaN(trend.low) || Double.isNaN(trend.high) ? null : trend;
    }

    private @Nullable Trend combine(Operator operator, Trend other) {
        return switch (operator) {
            case ADD, MIN, MAX, SQRT, EXP, LOG, LOG2, LOG10 -> over(operator, other, 1, 1);
            case SUBTRACT -> over(operator, other, 1, -1);
            case MULTIPLY ->
                (holdsZero() && other.unbounded()) || (unbounded() && other.holdsZero())
                        ? null
                        : over(operator, other, other.sign(), sign());
            case DIVIDE -> other.holdsZero() ? null : over(operator, other, other.sign(), -sign());
            case POWER -> power(other);
            case GREATER, AT_LEAST -> over(operator, other, 1, -1);
            case LESS, AT_MOST -> over(operator, other, -1, 1);
            case ABS -> sign() == 0 ? null : over(operator, other, sign(), 1);
            case EQUAL, UNEQUAL -> null;
        };
    }

    private @Nullable Trend power(Trend exponent) {
        if (exponent.low == exponent.high && (low > 0 || (low == 0 && exponent.low > 0)) && !exponent.unbounded()) {
            return over(Operator.POWER, exponent, exponent.sign(), 1);
        }
        return low == high && low > 0 ? over(Operator.POWER, exponent, 1, low > 1 ? 1 : -1) : null;
    }

    /** A condition that is never negative and that moves one way changes its branch at most once. */
    private @Nullable Trend choose(Trend then, Trend otherwise) {
        if (low < 0 || !(rising || falling)) {
            return null;
        }
        Trend young = rising ? otherwise : then;
        Trend old = rising ? then : otherwise;
        return new Trend(
                Math.min(young.low, old.low),
                Math.max(young.high, old.high),
                young.rising && old.rising && old.low >= young.high,
                young.falling && old.falling && old.high <= young.low);
    }

    /**
     * The trend of an operation whose extremes lie at the corners of its operands' ranges. An effect is 1 if the result
     * grows with that operand, -1 if it shrinks, and 0 if it may do either.
     */
    private Trend over(Operator operator, Trend other, int effect, int otherEffect) {
        double[] corners = {
            operator.apply(low, other.low), operator.apply(low, other.high),
            operator.apply(high, other.low), operator.apply(high, other.high)
        };
        return new Trend(
                Arrays.stream(corners).min().orElseThrow(),
                Arrays.stream(corners).max().orElseThrow(),
                neverLowers(effect) && other.neverLowers(otherEffect),
                neverLowers(-effect) && other.neverLowers(-otherEffect));
    }

    private boolean neverLowers(int effect) {
        return (rising && falling) || (effect > 0 && rising) || (effect < 0 && falling);
    }

    private int sign() {
        if (low >= 0) {
            return 1;
        }
        return high <= 0 ? -1 : 0;
    }

    private boolean holdsZero() {
        return low <= 0 && high >= 0;
    }

    private boolean unbounded() {
        return Double.isInfinite(low) || Double.isInfinite(high);
    }
}
