package dev.ripen.analysis.internal.queue;

import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.formula.FormulaPolicy;
import dev.ripen.policies.internal.formula.Variable;
import java.util.ArrayList;
import java.util.List;

/** What the user of a formula should be told. */
final class FormulaNotes {

    private FormulaNotes() {}

    static List<String> of(Policy policy) {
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
}
