package dev.ripen.policies.internal.formula;

import dev.ripen.policies.internal.support.Discipline;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Recognises the formulas that are a known discipline in another form. */
final class FormulaDiscipline {
    private static final Set<Variable> TIMES = Set.of(Variable.AGE, Variable.WAIT, Variable.ARRIVAL);

    private FormulaDiscipline() {}

    static Discipline of(Formula formula, boolean preemptive) {
        double[] start = formula.intercepts();
        if (!Arrays.stream(start).allMatch(Double::isFinite)) {
            return Discipline.Plain.UNKNOWN;
        }
        if (formula.variables().equals(List.of(Variable.SERVICE))) {
            double[] slopes = formula.slopes(Variable.SERVICE);
            return slopes[0] < 0 && Discipline.allEqual(slopes) && Discipline.allEqual(start)
                    ? new Discipline.BySize(false, preemptive)
                    : Discipline.Plain.UNKNOWN;
        }
        double[] byArrival = formula.slopes(Variable.ARRIVAL);
        if (!TIMES.containsAll(formula.variables()) || !Discipline.allEqual(byArrival)) {
            return Discipline.Plain.UNKNOWN;
        }
        // A waiting job has had no service, and its arrival is the present time less its age.
        double[] growth = formula.slopes(Variable.AGE).clone();
        double[] byWait = formula.slopes(Variable.WAIT);
        Arrays.setAll(growth, i -> growth[i] + byWait[i] - byArrival[i]);
        if (!Arrays.stream(growth).allMatch(slope -> slope == 0)
                && !Arrays.stream(growth).allMatch(slope -> slope > 0 && Double.isFinite(slope))) {
            return Discipline.Plain.UNKNOWN;
        }
        Discipline.Aging lines = new Discipline.Aging(
                Arrays.stream(start).map(value -> -value).toArray(),
                growth,
                1,
                Arrays.stream(start).map(value -> Double.POSITIVE_INFINITY).toArray(),
                preemptive,
                false);
        return lines.alike() ? Discipline.Plain.FIFO : lines;
    }
}
