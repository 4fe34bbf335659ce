package dev.ripen.policies.internal.dispatch;

/** A policy broke its contract with the host. */
public final class PolicyFault extends IllegalStateException {
    PolicyFault(Class<?> policy, String fault) {
        super("policy " + policy.getName() + " " + fault);
    }
}
