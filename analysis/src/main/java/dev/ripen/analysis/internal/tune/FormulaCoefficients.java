package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.formula.Formula;
import dev.ripen.policies.internal.formula.FormulaPolicy;
import dev.ripen.traces.internal.io.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** The coefficients of a formula: those names under {@code let} that it uses. The key of {@code w} is {@code let.w}. */
record FormulaCoefficients(Formula formula, PolicySpec spec) {
    private static final String PREFIX = Formula.LET + ".";
    private static final String QUANTUM = "quantum";

    /** The natural logarithm of the factor by which a positive value may move. */
    private static final double REACH = Math.log(1e6);

    static Optional<FormulaCoefficients> of(QueueExperiment scenario) {
        return scenario.spec().makePolicy().policy() instanceof FormulaPolicy policy
                ? Optional.of(new FormulaCoefficients(
                        policy.formula(), scenario.policy().spec()))
                : Optional.empty();
    }

    /** The sets of keys to try in turn: the names that tell classes apart, and then all. */
    List<List<String>> stages(List<String> asked) {
        List<String> all = formula.names().stream().map(name -> PREFIX + name).toList();
        if (!asked.isEmpty()) {
            return List.of(
                    asked.stream().flatMap(key -> meant(key, all)).distinct().toList());
        }
        if (all.isEmpty()) {
            throw nothingToTune();
        }
        List<String> byClass = all.stream().filter(this::isPerClass).toList();
        return byClass.isEmpty() || byClass.equals(all) ? List.of(all) : List.of(byClass, all);
    }

    /**
     * A positive value is searched by its logarithm, and so keeps its sign. Where only ratios matter the first class keeps
     * its value, and where only differences do the least value stays.
     *
     * @param given the present values: one for each class
     */
    Optional<Coefficient> coefficient(String key, double[] given, double typicalWait) {
        if (!key.startsWith(PREFIX)) {
            return Optional.empty();
        }
        if (formula.putsDefaultLast()) {
            throw new InputException(
                    "a name under let has no number for the class 'default'; give it one to start from");
        }
        double[] values = isPerClass(key) ? given : new double[] {given[0]};
        Formula.Invariance invariance = formula.invariance(key.substring(PREFIX.length()));
        boolean positive = StatUtils.min(values) > 0;
        boolean shifts = invariance == Formula.Invariance.SHIFT;
        boolean relative = shifts || (invariance == Formula.Invariance.SCALE && values[0] != 0);
        double spread = Math.max(typicalWait, StatUtils.max(values) - StatUtils.min(values));
        Coefficient.Scale scale = positive && !shifts
                ? Coefficient.Scale.logarithmic(-REACH, REACH, values[0], 1)
                : Coefficient.Scale.signed(10, values[0], spread / 4);
        UnaryOperator<double[]> tidy = shifts ? moved -> from(StatUtils.min(values), moved) : UnaryOperator.identity();
        return Optional.of(new Coefficient(key, isPerClass(key), values, relative ? 1 : 0, false, scale, tidy));
    }

    /** The same differences above the given least value, so that no deadline comes out negative. */
    private static double[] from(double least, double[] values) {
        double shift = least - StatUtils.min(values);
        return Arrays.stream(values).map(value -> value + shift).toArray();
    }

    private Stream<String> meant(String key, List<String> all) {
        if (key.equals(Formula.LET) && !all.isEmpty()) {
            return all.stream();
        }
        if (all.contains(PREFIX + key)) {
            return Stream.of(PREFIX + key);
        }
        if (all.contains(key) || key.equals(QUANTUM)) {
            return Stream.of(key);
        }
        throw all.isEmpty()
                ? nothingToTune()
                : new InputException("the formula has no coefficient '" + key + "'; the choices are "
                        + String.join(", ", formula.names()) + ", " + QUANTUM);
    }

    private boolean isPerClass(String key) {
        return spec.settings().get(Formula.LET) instanceof Map<?, ?> names
                && names.get(key.substring(PREFIX.length())) instanceof Map;
    }

    private static InputException nothingToTune() {
        return new InputException("the formula uses no name from let, so it has no coefficients to tune;"
                + " write one as in {type: formula, priority: w * age, let: {w: {default: 1}}}");
    }
}
