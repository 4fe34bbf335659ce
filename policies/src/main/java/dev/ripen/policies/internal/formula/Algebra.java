package dev.ripen.policies.internal.formula;

import dev.ripen.policies.internal.formula.Expression.Conditional;
import dev.ripen.policies.internal.formula.Expression.Constant;
import dev.ripen.policies.internal.formula.Expression.Operation;
import java.util.function.Predicate;

/** Facts about an expression that follow from its form. Each is NaN where the form does not show it. */
final class Algebra {
    private Algebra() {}

    /** How much the value grows when each of some leaves grows by 1, if that is one number for all jobs. */
    static double slope(Expression expression, Predicate<Expression> leaves) {
        if (leaves.test(expression)) {
            return 1;
        }
        if (!expression.contains(leaves)) {
            return 0;
        }
        if (!(expression instanceof Operation operation)) {
            return Double.NaN;
        }
        double left = slope(operation.left(), leaves);
        double right = slope(operation.right(), leaves);
        return switch (operation.operator()) {
            case ADD -> left + right;
            case SUBTRACT -> left - right;
            case MULTIPLY ->
                operation.left() instanceof Constant factor
                        ? factor.number() * right
                        : left * number(operation.right());
            case DIVIDE -> left / number(operation.right());
            default -> Double.NaN;
        };
    }

    /** The power of a positive factor by which the value is multiplied when one leaf is multiplied by that factor. */
    static double degree(Expression expression, Expression leaf) {
        if (expression.equals(leaf)) {
            return 1;
        }
        if (!expression.contains(leaf::equals)) {
            return 0;
        }
        if (expression instanceof Conditional choice) {
            return choice.condition().contains(leaf::equals)
                    ? Double.NaN
                    : sharedDegree(choice.then(), choice.otherwise(), leaf);
        }
        Operation operation = (Operation) expression;
        Expression left = operation.left();
        Expression right = operation.right();
        return switch (operation.operator()) {
            case ADD, SUBTRACT, MIN, MAX, ABS -> sharedDegree(left, right, leaf);
            case MULTIPLY -> degree(left, leaf) + degree(right, leaf);
            case DIVIDE -> degree(left, leaf) - degree(right, leaf);
            case POWER -> degree(left, leaf) * number(right);
            case SQRT -> degree(left, leaf) / 2;
            default -> Double.NaN;
        };
    }

    /** The value of a constant. */
    static double number(Expression expression) {
        return expression instanceof Constant constant ? constant.number() : Double.NaN;
    }

    /** Zero has every degree. */
    private static double sharedDegree(Expression one, Expression other, Expression leaf) {
        if (number(one) == 0 || number(other) == 0) {
            return degree(number(one) == 0 ? other : one, leaf);
        }
        double degree = degree(one, leaf);
        return degree == degree(other, leaf) ? degree : Double.NaN;
    }
}
