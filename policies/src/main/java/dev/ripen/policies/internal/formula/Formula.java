package dev.ripen.policies.internal.formula;

import dev.ripen.policies.PolicyException;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.formula.Expression.Constant;
import dev.ripen.policies.internal.formula.Expression.Name;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A formula with the values of its names, compiled to one expression for each class. It is immutable. */
public final class Formula {
    /** The key of the formula's text. */
    public static final String PRIORITY = "priority";

    /** The key of its names. */
    public static final String LET = "let";

    /** An executor has this class whether or not its user names it. */
    private static final String UNNAMED_CLASS = "default";

    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

    private final String text;
    private final Expression whole;
    private final List<String> classes;

    /** The names that the formula uses, each with its number for each class. */
    private final Map<String, double[]> values = new LinkedHashMap<>();

    private final List<Expression> compiled;

    /** What a name from {@code let} can do to all classes alike without changing the order of any jobs. */
    public enum Invariance {
        /** It can be multiplied by a positive number, so only its ratios matter. */
        SCALE,
        /** A number can be added to it, so only its differences matter. */
        SHIFT,
        NONE
    }

    /** Reads {@code priority} and {@code let}. */
    public Formula(Settings settings) {
        text = settings.text(PRIORITY, Variable.AGE.key());
        classes = settings.classes();
        List<String> names = settings.names(LET);
        names.forEach(Formula::checkName);
        whole = FormulaParser.parse(text, names);
        for (String name : names) {
            String key = LET + "." + name;
            double[] numbers = settings.perClass(key, Double.NaN);
            if (whole.contains(new Name(name)::equals)) {
                checkComplete(name, numbers);
                values.put(name, numbers);
            }
        }
        compiled = IntStream.range(0, classes.size())
                .mapToObj(index -> lacksValue(index) ? new Constant(Double.NEGATIVE_INFINITY) : bound(index, ""))
                .toList();
    }

    public String text() {
        return text;
    }

    /** The formula that gives the same values on a clock that runs {@code speed} times as slowly. */
    public String textAtSpeed(double speed) {
        return Token.split(text).stream()
                .map(token -> Variable.named(token.text())
                        .filter(variable -> variable != Variable.WIDTH)
                        .map(variable -> "(" + speed + "*" + variable.key() + ")")
                        .orElse(token.text()))
                .collect(Collectors.joining());
    }

    /** The names from {@code let} that the formula uses. */
    public List<String> names() {
        return List.copyOf(values.keySet());
    }

    /** The variables that the priority of some class depends on. */
    public List<Variable> variables() {
        return Arrays.stream(Variable.values())
                .filter(variable -> compiled.stream().anyMatch(expression -> expression.contains(variable::equals)))
                .toList();
    }

    /** Whether the priority of some class depends on the size of a job. */
    public boolean readsSizes() {
        return !Collections.disjoint(variables(), Set.of(Variable.SERVICE, Variable.REMAINING, Variable.ESTIMATE));
    }

    /** Whether the class {@code default} goes last, because a name has no number for it. */
    public boolean putsDefaultLast() {
        return IntStream.range(0, classes.size()).anyMatch(this::lacksValue);
    }

    /** The growth of each class's priority with a variable; NaN for a class whose priority is not linear in it. */
    public double[] slopes(Variable variable) {
        return compiled.stream()
                .mapToDouble(expression -> Algebra.slope(expression, variable::equals))
                .toArray();
    }

    /** The priority of each class where every variable is 0. */
    public double[] intercepts() {
        Map<Variable, Expression> zeros = Arrays.stream(Variable.values())
                .collect(Collectors.toMap(variable -> variable, variable -> Constant.ZERO));
        return compiled.stream()
                .mapToDouble(expression -> Algebra.number(expression.replacing(zeros)))
                .toArray();
    }

    public Invariance invariance(String name) {
        Name leaf = new Name(name);
        if (sameInEachClass(name, expression -> Algebra.degree(expression, leaf))) {
            return Invariance.SCALE;
        }
        return sameInEachClass(name, expression -> Algebra.slope(expression, leaf::equals))
                ? Invariance.SHIFT
                : Invariance.NONE;
    }

    List<String> classes() {
        return classes;
    }

    /** The expression of each class, in which every name has become a number. */
    List<Expression> compiled() {
        return compiled;
    }

    private boolean sameInEachClass(String free, ToDoubleFunction<Expression> fact) {
        double first = fact.applyAsDouble(bound(0, free));
        return IntStream.range(0, classes.size()).allMatch(index -> fact.applyAsDouble(bound(index, free)) == first);
    }

    /** The formula with a class's numbers in place of all names but one. */
    private Expression bound(int classIndex, String free) {
        Map<Expression, Expression> numbers = new HashMap<>();
        values.forEach((name, byClass) -> numbers.put(new Name(name), new Constant(byClass[classIndex])));
        numbers.remove(new Name(free));
        return whole.replacing(numbers);
    }

    private boolean lacksValue(int classIndex) {
        return values.values().stream().anyMatch(numbers -> Double.isNaN(numbers[classIndex]));
    }

    private static void checkName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw mistakeIn(
                    name, "'" + name + "' cannot be a name; use letters, digits and _, and begin with a letter");
        }
        if (FormulaParser.reserves(name)) {
            throw mistakeIn(name, "'" + name + "' already has a meaning in formulas; choose another name");
        }
    }

    private void checkComplete(String name, double[] numbers) {
        for (int i = 0; i < numbers.length; i++) {
            if (Double.isNaN(numbers[i]) && !classes.get(i).equals(UNNAMED_CLASS)) {
                throw mistakeIn(
                        name,
                        LET + "." + name + " has no number for class '" + classes.get(i)
                                + "'; add one, or add 'default' for all other classes");
            }
        }
    }

    private static PolicyException mistakeIn(String name, String message) {
        return new PolicyException(List.of(LET, name), message, List.of());
    }
}
