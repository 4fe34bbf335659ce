package dev.ripen.analysis.internal.queue;

import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.aging.PriorityFunctions;
import dev.ripen.policies.internal.formula.Formula;
import dev.ripen.policies.internal.formula.FormulaPolicy;
import dev.ripen.policies.internal.formula.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** What can be said of a formula before it runs: which known policy it is, and what its user should be told. */
final class FormulaTheory {
    private static final Set<Variable> TIMES = Set.of(Variable.AGE, Variable.WAIT, Variable.ARRIVAL);

    private FormulaTheory() {}

    /** The built-in policy that gives the same schedules as a formula, if there is one; otherwise the policy itself. */
    static Policy equivalent(Policy policy, List<String> classes, int servers) {
        if (!(policy instanceof FormulaPolicy written) || written.sliced()) {
            return policy;
        }
        return named(written, classes)
                .map(spec -> PolicyRegistry.builtIn()
                        .resolve(spec)
                        .make(classes, servers, 1)
                        .policy())
                .orElse(policy);
    }

    static List<String> notes(Policy policy) {
        if (!(policy instanceof FormulaPolicy written)) {
            return List.of();
        }
        List<Variable> variables = written.formula().variables();
        List<String> notes = new ArrayList<>();
        if (variables.contains(Variable.SERVICE) || variables.contains(Variable.REMAINING)) {
            notes.add("The formula uses each job's true size, which a real scheduler lacks."
                    + " In the executor, sizes come from Lane.estimating.");
        } else if (variables.contains(Variable.ESTIMATE)) {
            notes.add("For a job that has no estimate, the formula's estimate is its true size, which a real scheduler"
                    + " lacks. In the executor, estimates come from Lane.estimating.");
        }
        if (written.scans()) {
            notes.add("Under this formula the order within a class may change, so each pick scans the waiting jobs."
                    + " That is slow when many wait.");
        }
        if (written.formula().putsDefaultLast()) {
            notes.add("A name under let has no number for the class 'default', so the jobs of that class go last.");
        }
        return notes;
    }

    private static Optional<PolicySpec> named(FormulaPolicy policy, List<String> classes) {
        Formula formula = policy.formula();
        double[] start = formula.intercepts();
        if (!Arrays.stream(start).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        if (formula.variables().equals(List.of(Variable.SERVICE))) {
            double[] slopes = formula.slopes(Variable.SERVICE);
            return slopes[0] < 0 && PriorityFunctions.allEqual(slopes) && PriorityFunctions.allEqual(start)
                    ? Optional.of(PolicySpec.of("sjf").with("preemptive", policy.preempts()))
                    : Optional.empty();
        }
        double[] byArrival = formula.slopes(Variable.ARRIVAL);
        if (!TIMES.containsAll(formula.variables()) || !PriorityFunctions.allEqual(byArrival)) {
            return Optional.empty();
        }
        // A waiting job has had no service, and its arrival is the present time less its age.
        double[] growth = MathArrays.ebeSubtract(
                MathArrays.ebeAdd(formula.slopes(Variable.AGE), formula.slopes(Variable.WAIT)), byArrival);
        return linear(start, growth, classes, policy.preempts());
    }

    private static Optional<PolicySpec> linear(
            double[] start, double[] growth, List<String> classes, boolean preempts) {
        PolicySpec spec;
        if (Arrays.stream(growth).allMatch(slope -> slope == 0)) {
            spec = PolicySpec.of("priority").with("level", byClass(start, classes));
        } else if (Arrays.stream(growth).allMatch(slope -> slope > 0 && Double.isFinite(slope))) {
            spec = PolicySpec.of("time-dependent")
                    .with("a", byClass(MathArrays.scale(-1, start), classes))
                    .with("b", byClass(growth, classes));
        } else {
            return Optional.empty();
        }
        boolean alike = PriorityFunctions.allEqual(start) && PriorityFunctions.allEqual(growth);
        return Optional.of(alike ? PolicySpec.of("fcfs") : spec.with("preemptive", preempts));
    }

    private static Map<String, Double> byClass(double[] values, List<String> classes) {
        return IntStream.range(0, values.length).boxed().collect(Collectors.toMap(classes::get, i -> values[i]));
    }
}
