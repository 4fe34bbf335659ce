package dev.ripen.analysis.internal.queue;

import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.aging.TimeDependentPriorityPolicy;
import dev.ripen.policies.internal.baseline.ShortestFirst;
import dev.ripen.policies.internal.emule.EmulePaperPolicy;
import dev.ripen.policies.internal.formula.FormulaPolicy;
import dev.ripen.policies.internal.las.LasRankFunction;
import dev.ripen.policies.internal.las.TwoClassLasPolicy;
import dev.ripen.policies.internal.support.HasTimeSlice;
import dev.ripen.policies.internal.support.QuantumPolicy;
import java.util.List;

/** How far a large job can hold up the small ones behind it. That decides which moment of the sizes a mean wait has. */
enum Blocking {
    /** A job keeps its server to its end. */
    NON_PREEMPTIVE,
    /** A job can be preempted, but not for being large, so it holds up those of its own class at least. */
    WITHIN_CLASS,
    /** The policy is a plug-in or a formula that preempts by rules of its own. */
    UNKNOWN,
    /** Small jobs pass large ones. */
    NONE;

    static Blocking of(Policy policy) {
        if (policy instanceof TimeDependentPriorityPolicy aging) {
            return aging.preemptive() || aging.sliced() ? WITHIN_CLASS : NON_PREEMPTIVE;
        }
        if (policy instanceof FormulaPolicy formula) {
            return formula.preempts() ? UNKNOWN : NON_PREEMPTIVE;
        }
        if (policy instanceof EmulePaperPolicy emule) {
            return emule.preemptive() ? WITHIN_CLASS : NON_PREEMPTIVE;
        }
        if (policy instanceof ShortestFirst sized) {
            return sized.preemptive() ? NONE : NON_PREEMPTIVE;
        }
        if (policy instanceof TwoClassLasPolicy las) {
            return las.favour() == LasRankFunction.FIXED ? UNKNOWN : NONE;
        }
        if (policy instanceof QuantumPolicy || policy instanceof HasTimeSlice) {
            return NONE;
        }
        return choosesVictims(policy) ? UNKNOWN : NON_PREEMPTIVE;
    }

    private static boolean choosesVictims(Policy policy) {
        try {
            return policy.getClass()
                            .getMethod("victim", List.class, double.class)
                            .getDeclaringClass()
                    != Policy.class;
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }
}
