package dev.ripen.policies.internal.support;

import dev.ripen.policies.Policy;
import java.util.List;

/**
 * What analysis may know of a policy.
 *
 * @param readsSizes whether its order may depend on the sizes of waiting jobs
 * @param rescalable whether its settings can be scaled so that it decides alike on a faster clock
 */
public record PolicyTraits(Blocking blocking, boolean readsSizes, boolean rescalable, Discipline discipline) {
    /** A policy that declares its traits, as every built-in one does. */
    public interface Declared {
        PolicyTraits traits();
    }

    /** The traits of a rescalable policy that is blind to sizes. */
    public static PolicyTraits blind(Blocking blocking, Discipline discipline) {
        return new PolicyTraits(blocking, false, true, discipline);
    }

    /** Of a plug-in, all that is known is that it never preempts unless it can choose a victim. */
    public static PolicyTraits of(Policy policy) {
        if (policy instanceof Declared declared) {
            return declared.traits();
        }
        try {
            boolean preempts = policy.getClass()
                            .getMethod("victim", List.class, double.class)
                            .getDeclaringClass()
                    != Policy.class;
            return new PolicyTraits(
                    preempts ? Blocking.UNKNOWN : Blocking.NON_PREEMPTIVE, true, false, Discipline.Plain.UNKNOWN);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Whether it ever takes a server from a running job. */
    public boolean preempts() {
        return blocking != Blocking.NON_PREEMPTIVE;
    }
}
