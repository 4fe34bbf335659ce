package dev.ripen.policies.internal.formula;

import dev.ripen.policies.Job;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A formula, or a part of one, as an immutable tree. It holds arithmetic and nothing else. */
sealed interface Expression
        permits Variable, Expression.Constant, Expression.Name, Expression.Operation, Expression.Conditional {

    /** The value for a job, on a clock that read 0 at {@code origin} seconds into the run. */
    double value(Job job, double now, double origin);

    default List<Expression> operands() {
        return List.of();
    }

    /** This expression with some leaves replaced, and with each part that has become constant worked out. */
    default Expression replacing(Map<? extends Expression, ? extends Expression> leaves) {
        Expression replacement = leaves.get(this);
        return replacement == null ? this : replacement;
    }

    /** The number of operations on the longest path down to a leaf. */
    default int depth() {
        return operands().stream()
                .mapToInt(operand -> 1 + operand.depth())
                .max()
                .orElse(0);
    }

    /** Whether this expression, or any part of it, passes a test. */
    default boolean contains(Predicate<Expression> test) {
        return test.test(this) || operands().stream().anyMatch(operand -> operand.contains(test));
    }

    /** A number. */
    record Constant(double number) implements Expression {
        static final Constant ZERO = new Constant(0);

        @Override
        public double value(Job job, double now, double origin) {
            return number;
        }
    }

    /** A name from {@code let}, which has no value until a class's number replaces it. */
    record Name(String name) implements Expression {
        @Override
        public double value(Job job, double now, double origin) {
            return Double.NaN;
        }
    }

    /** An operator with its operands. For a function of one operand, {@code right} is zero. */
    record Operation(Operator operator, Expression left, Expression right) implements Expression {
        @Override
        public double value(Job job, double now, double origin) {
            return operator.apply(valueOf(left, job, now, origin), valueOf(right, job, now, origin));
        }

        /** Most operands are leaves, and testing for those costs less than a virtual call. */
        private static double valueOf(Expression operand, Job job, double now, double origin) {
            if (operand instanceof Constant constant) {
                return constant.number;
            }
            return operand instanceof Variable variable
                    ? variable.value(job, now, origin)
                    : operand.value(job, now, origin);
        }

        @Override
        public List<Expression> operands() {
            return List.of(left, right);
        }

        @Override
        public Expression replacing(Map<? extends Expression, ? extends Expression> leaves) {
            Expression first = left.replacing(leaves);
            Expression second = right.replacing(leaves);
            return first instanceof Constant x && second instanceof Constant y
                    ? new Constant(operator.apply(x.number, y.number))
                    : new Operation(operator, first, second);
        }
    }

    /** {@code if}, which works out only the branch that it takes. */
    record Conditional(Expression condition, Expression then, Expression otherwise) implements Expression {
        @Override
        public double value(Job job, double now, double origin) {
            double truth = condition.value(job, now, origin);
            return Double.isNaN(truth) ? truth : (truth != 0 ? then : otherwise).value(job, now, origin);
        }

        @Override
        public List<Expression> operands() {
            return List.of(condition, then, otherwise);
        }

        @Override
        public Expression replacing(Map<? extends Expression, ? extends Expression> leaves) {
            Expression test = condition.replacing(leaves);
            if (test instanceof Constant truth) {
                return Double.isNaN(truth.number) ? truth : (truth.number != 0 ? then : otherwise).replacing(leaves);
            }
            return new Conditional(test, then.replacing(leaves), otherwise.replacing(leaves));
        }
    }
}
