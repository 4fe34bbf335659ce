package dev.ripen.analysis.internal.queue;

import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.aging.Aging;
import dev.ripen.policies.internal.baseline.ShortestFirst;
import dev.ripen.policies.internal.emule.Emule;
import dev.ripen.policies.internal.las.Favour;
import dev.ripen.policies.internal.las.FavouringLas;
import dev.ripen.policies.internal.parts.Sliced;
import dev.ripen.policies.internal.parts.TurnTaking;
import java.util.List;

/** How far a large job can hold up the small ones behind it. That decides which moment of the sizes a mean wait has. */
public enum Blocking {
    /** A job keeps its server to its end. */
    NON_PREEMPTIVE,
    /** A job can be preempted, but not for being large, so it holds up those of its own class at least. */
    WITHIN_CLASS,
    /** The policy is a plug-in that preempts by rules of its own. */
    UNKNOWN,
    /** Small jobs pass large ones. */
    NONE;

    static Blocking of(Policy policy) {
        if (policy instanceof Aging aging) {
            return aging.preemptive() || aging.sliced() ? WITHIN_CLASS : NON_PREEMPTIVE;
        }
        if (policy instanceof Emule emule) {
            return emule.preemptive() ? WITHIN_CLASS : NON_PREEMPTIVE;
        }
        if (policy instanceof ShortestFirst sized) {
            return sized.preemptive() ? NONE : NON_PREEMPTIVE;
        }
        if (policy instanceof FavouringLas las) {
            return las.favour() == Favour.FIXED ? UNKNOWN : NONE;
        }
        if (policy instanceof TurnTaking || policy instanceof Sliced) {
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
