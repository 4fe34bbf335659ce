package dev.ripen.policies.internal.formula;

import java.util.Arrays;
import java.util.Optional;

/** The operators and functions of the language. A comparison gives 1 or 0, and each gives NaN for NaN. */
enum Operator {
    ADD("+", 2),
    SUBTRACT("-", 2),
    MULTIPLY("*", 2),
    DIVIDE("/", 2),
    POWER("^", 2),
    LESS("<", 2),
    AT_MOST("<=", 2),
    GREATER(">", 2),
    AT_LEAST(">=", 2),
    EQUAL("==", 2),
    UNEQUAL("!=", 2),
    MIN("min", 2),
    MAX("max", 2),
    ABS("abs", 1),
    SQRT("sqrt", 1),
    EXP("exp", 1),
    LOG("log", 1),
    LOG2("log2", 1),
    LOG10("log10", 1);

    private static final double LOG_OF_2 = Math.log(2);

    final String symbol;
    final int operands;

    Operator(String symbol, int operands) {
        this.symbol = symbol;
        this.operands = operands;
    }

    static Optional<Operator> written(String symbol) {
        return Arrays.stream(values())
                .filter(operator -> operator.symbol.equals(symbol))
                .findFirst();
    }

    boolean isFunction() {
        return Character.isLetter(symbol.charAt(0));
    }

    /** The result. A function of one operand ignores {@code y}. */
    double apply(double x, double y) {
        return switch (this) {
            case ADD -> x + y;
            case SUBTRACT -> x - y;
            case MULTIPLY -> x * y;
            case DIVIDE -> x / y;
            case POWER -> Double.isNaN(x) ? x : Math.pow(x, y);
            case LESS -> truth(x < y, x, y);
            case AT_MOST -> truth(x <= y, x, y);
            case GREATER -> truth(x > y, x, y);
            case AT_LEAST -> truth(x >= y, x, y);
            case EQUAL -> truth(x == y, x, y);
            case UNEQUAL -> truth(x != y, x, y);
            case MIN -> Math.min(x, y);
            case MAX -> Math.max(x, y);
            case ABS -> Math.abs(x);
            case SQRT -> Math.sqrt(x);
            case EXP -> Math.exp(x);
            case LOG -> Math.log(x);
            case LOG2 -> Math.log(x) / LOG_OF_2;
            case LOG10 -> Math.log10(x);
        };
    }

    private static double truth(boolean holds, double x, double y) {
        if (Double.isNaN(x) || Double.isNaN(y)) {
            return Double.NaN;
        }
        return holds ? 1 : 0;
    }
}
